import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import voyage, { Order } from '../../../games/voyage.ts';

/** Every context that the engine has opened, and how many sounds it has started. */
const spied = { contexts: [] as AudioContext[], started: 0 };
window.AudioContext = class extends AudioContext {
  constructor() {
    super();
    spied.contexts.push(this);
  }
};
const { start } = AudioBufferSourceNode.prototype;
AudioBufferSourceNode.prototype.start = function (): void {
  spied.started++;
  start.call(this);
};

const voyageSite = {
  spied,
  engine: undefined as unknown as Engine,
  offline: undefined as unknown as OfflineAudioContext,
  async start(options: Partial<PlayOptions>, offline = false) {
    this.offline = new OfflineAudioContext(2, 8000, 8000);
    this.engine = await play(voyage, {
      parent: document.querySelector('#frame') as Element,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }),
      pixi: () => import('./badge.ts'),
      audioOutput: offline ? this.offline.destination : undefined,
      ...{ seed: 0, paused: true, ...options },
    });
  },
  async order(order: Parameters<typeof Order>[0], ticks = 1) {
    await this.engine.emit(Order(order));
    await this.engine.step(ticks);
  },
  /** Renders the second of sound, and gives the left and right samples at these times. */
  async levels(seconds: number[]) {
    const buffer = await this.offline.startRendering();
    return seconds.map((time) => [0, 1].map((channel) => buffer.getChannelData(channel)[time * 8000]));
  },
};

declare global {
  interface Window {
    voyage: typeof voyageSite;
  }
}

window.voyage = voyageSite;
