// Reads each frame back on whichever thread draws it, so that both engines are judged by their pixels.
import { BAR, BAR_STEP, MARKER, VIEW } from './scene.ts';

export interface Sighting {
  /** When the frame's draw calls had been made, in milliseconds since 1970. */
  readonly time: number;
  /** Whether the bar is a whole tick's move from home. */
  readonly moved: boolean;
  readonly marker: number;
}

declare global {
  interface Window {
    /** Starts to read frames, and gives the function that stops and tells what was seen. */
    watch(): () => Promise<{ presses: number[]; sightings: Sighting[] }>;
  }
}

const CHANNEL = 'probe';

function look(gl: WebGLRenderingContext): Sighting {
  const time = performance.timeOrigin + performance.now();
  const pixels = new Uint8Array(4 * VIEW.width * VIEW.height);
  gl.readPixels(0, 0, VIEW.width, VIEW.height, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  const lit = (x: number, y: number) => pixels[4 * ((VIEW.height - 1 - y) * VIEW.width + x)] > 127;
  let marker = 0;
  while (marker < VIEW.width && !lit(marker, MARKER.y)) marker++;
  return { time, moved: lit(BAR.x + BAR.width / 2 + BAR_STEP - 1, BAR.y), marker };
}

export function probeFrames(): void {
  let sightings: Sighting[] | undefined;
  let drawn: WebGLRenderingContext | undefined;
  const note = (gl: WebGLRenderingContext) => (drawn = gl);
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    const { clear } = prototype;
    prototype.clear = function (this: WebGLRenderingContext, mask) {
      clear.call(note(this), mask);
    };
  }
  const request = requestAnimationFrame.bind(globalThis);
  globalThis.requestAnimationFrame = (callback) =>
    request((time) => {
      callback(time);
      if (drawn) sightings?.push(look(drawn));
      drawn = undefined;
    });
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => {
    if (data === 'stop' && sightings?.length) channel.postMessage(sightings);
    sightings = data === 'start' ? [] : undefined;
  };
}

export function offerWatch(): void {
  window.watch = () => {
    const channel = new BroadcastChannel(CHANNEL);
    const presses: number[] = [];
    onkeydown = ({ timeStamp }) => void presses.push(performance.timeOrigin + timeStamp);
    channel.postMessage('start');
    return () =>
      new Promise((resolve, reject) => {
        channel.onmessage = ({ data }) => (channel.close(), resolve({ presses, sightings: data }));
        channel.postMessage('stop');
        setTimeout(() => reject(new Error('Nothing has been drawn with WebGL.')), 5000);
      });
  };
}
