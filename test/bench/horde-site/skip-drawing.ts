// Without a GPU, rasterising would cost more than the game. So WebGL gets every call but those that draw, which are counted.
const DRAWS = ['drawArrays', 'drawElements', 'drawArraysInstanced', 'drawElementsInstanced'];
const CHANNEL = 'frames';

let frames = 0;
let inFrame = false;

function countFrame(): void {
  if (inFrame) return;
  inFrame = true;
  frames++;
  queueMicrotask(() => (inFrame = false));
}

export function skipDrawing(): void {
  for (const { prototype } of [WebGLRenderingContext, WebGL2RenderingContext]) {
    for (const name of DRAWS) if (name in prototype) Object.assign(prototype, { [name]: countFrame });
    prototype.clear = () => {};
  }
  const channel = new BroadcastChannel(CHANNEL);
  channel.onmessage = ({ data }) => data === 'ask' && frames > 0 && channel.postMessage(frames);
}

/** Asks whichever thread draws. */
export function framesDrawn(): Promise<number> {
  const channel = new BroadcastChannel(CHANNEL);
  channel.postMessage('ask');
  return new Promise<number>((resolve, reject) => {
    channel.onmessage = ({ data }) => resolve(data);
    setTimeout(() => reject(new Error('Nothing has been drawn with WebGL.')), 5000);
  }).finally(() => channel.close());
}
