import { transfer, wrap } from 'comlink';
import { rig, type Rig } from './rig.ts';

const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
const inWorker = new Promise((ready) => worker.addEventListener('message', ready, { once: true })).then(() => ({
  rig: wrap<Rig>(worker),
}));

/** Calls the rig of a thread. `start` also gets a fresh canvas. */
async function callRig(thread: 'worker' | 'page', method: string, args: unknown[]): Promise<unknown> {
  const target = thread === 'page' ? rig : (await inWorker).rig;
  if (method === 'start') {
    document.body.replaceChildren(document.createElement('canvas'));
    const canvas = document.querySelector('canvas')!.transferControlToOffscreen();
    args = [transfer(canvas, [canvas]), ...args];
  }
  return (target as unknown as Record<string, (...args: unknown[]) => unknown>)[method](...args);
}

Object.assign(globalThis, { callRig });
