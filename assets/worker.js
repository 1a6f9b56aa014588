// Loads the WebAssembly module that the worker is named after, and hands it each message.
// The first reply names the build. A reply of null tells the page to replace this worker.

/** @type {Promise<{ handle(message: unknown): unknown }>} */
const loading = import(`./${self.name}.js`).then(async (module) => {
  await module.default();
  return module;
});

/** @param {Promise<unknown>} result */
function reply(result) {
  result.then(
    (value) => self.postMessage(value),
    () => self.postMessage(null),
  );
}

self.onmessage = ({ data }) => reply(loading.then((module) => module.handle(data)));
reply(loading.then(() => '__BUILD__'));
