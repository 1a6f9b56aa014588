import { readFileSync } from 'node:fs';

/** The Create screen, as its user sees it. */
export class Studio {
  /** As a new author finds it: in Steps, making guides. */
  static async openFresh(app) {
    await app.tap('Create');
    const studio = Object.assign(new Studio(), { app, page: app.page });
    await studio.built();
    return studio;
  }

  /** The importers load on their first use. */
  static async openOfflineWithImporters(app) {
    await app.sees('Ready offline');
    await Studio.openFresh(app);
    await app.tap('New', 'Import a document, a table or a chart');
    await app.until(async () => Boolean(await caches.match('eqr-import-worker_bg.wasm')));
    await app.goOffline();
    return Studio.openFresh(app);
  }

  /** In Source, making standard codes as the command line does. */
  static async open(app) {
    const studio = await Studio.openFresh(app);
    await app.tap('Source');
    await studio.unfold('Options');
    await studio.choose('Format', 'Standard, for other eQR readers');
    await studio.unfold('Options');
    await studio.built();
    return studio;
  }

  get source() {
    return this.page.getByRole('textbox', { name: 'Source', exact: true });
  }

  get codes() {
    return this.page.getByRole('img', { name: /^eQR code/ });
  }

  get preview() {
    return this.page.locator('.preview');
  }

  /** Waits for the codes of the text as it now stands. */
  built() {
    return this.page.getByRole('button', { name: 'Print', exact: true, disabled: false }).waitFor();
  }

  async write(text) {
    await this.source.fill(text);
    await this.built();
  }

  async openFiles(...paths) {
    await this.app.pick('Open', ...paths);
    await this.app.until((text) => document.querySelector('textarea').value === text, readFileSync(paths.at(-1), 'utf8'));
    await this.built();
  }

  async startFrom(example) {
    await this.app.tap('New');
    await this.unfold('More');
    await this.app.tap(example);
  }

  async answer(...choices) {
    for (const name of choices) await this.preview.getByRole('button', { name, exact: true }).click();
  }

  unfold(title) {
    return this.page.locator('summary').getByText(title, { exact: true }).click();
  }

  async choose(label, option) {
    await this.page.getByRole('combobox', { name: label }).selectOption(option);
    await this.built();
  }

  async printed() {
    await this.built();
    return this.app.downloadFrom('Download PDF');
  }

  /** The line that the editor's cursor is on. */
  cursorLine() {
    return this.source.evaluate(({ value, selectionStart }) => value.slice(0, selectionStart).split('\n').length);
  }
}

/** The debugger, in Create or in Inspect. */
export class Debugger {
  constructor(page) {
    this.view = page.locator('.debugger');
  }

  async press(...names) {
    for (const name of names) await this.view.getByRole('button', { name, exact: true }).click();
  }

  async answer(text) {
    await this.view.getByRole('textbox', { name: 'Your answer' }).fill(text);
    await this.press('Send');
  }

  register(number) {
    return this.view.getByRole('textbox', { name: `R${number}`, exact: true });
  }

  get output() {
    return this.view.getByRole('group', { name: 'Output' });
  }

  /** Presses a button so many times, and returns all that is shown before and after each press. */
  statesAlong(name, presses) {
    return this.view.evaluate(
      async (view, [name, presses]) => {
        const values = () => [...view.querySelectorAll('.registers input')].map((input) => input.value);
        const state = () => [view.querySelector('[aria-current=true]').textContent, view.querySelector('.state').textContent, ...values()].join('|');
        const states = [state()];
        while (states.length <= presses) {
          [...view.querySelectorAll('button')].find((button) => button.textContent === name).click();
          await new Promise((resolve) => setTimeout(resolve));
          states.push(state());
        }
        return states;
      },
      [name, presses],
    );
  }
}
