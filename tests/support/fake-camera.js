import { onEveryPage } from './app.js';

/**
 * Runs in the page. Wraps `getUserMedia` so that tests can script it through `window.fake`:
 * `refusal`, `delay`, `devices`, `capabilities` and `stalls`. It records `requests`, `tracks`,
 * `adjustments` and `buzzes`.
 */
function scriptCamera(script) {
  const fake = (window.fake = { requests: [], tracks: [], adjustments: [], buzzes: 0, mostOpen: 0, ...script });
  const devices = navigator.mediaDevices;
  const open = devices.getUserMedia.bind(devices);
  fake.live = () => fake.tracks.filter((track) => track.readyState === 'live').length;
  navigator.vibrate = () => fake.buzzes++;
  if (fake.devices) devices.enumerateDevices = async () => fake.devices.map((label) => ({ kind: 'videoinput', deviceId: label, label }));

  devices.getUserMedia = async ({ video: { deviceId, ...video } }) => {
    fake.requests.push({ deviceId: deviceId?.exact, ...video });
    fake.mostOpen = Math.max(fake.mostOpen, fake.live() + 1);
    const refusal = fake.refusal ?? (deviceId && !fake.devices?.includes(deviceId.exact) ? 'OverconstrainedError' : null);
    if (refusal) throw new DOMException('scripted', refusal);
    await new Promise((resolve) => setTimeout(resolve, fake.delay ?? 0));
    const stream = fake.stalls-- > 0 ? document.createElement('canvas').captureStream(0) : await open({ video });
    const [track] = stream.getVideoTracks();
    track.getCapabilities = fake.capabilities && (() => fake.capabilities);
    track.getSettings = () => ({ deviceId: deviceId?.exact ?? fake.devices?.[0] });
    track.applyConstraints = async ({ advanced }) => void fake.adjustments.push(...advanced);
    fake.tracks.push(track);
    return stream;
  };
}

export const scripted = (script = {}) => onEveryPage(scriptCamera, script);
