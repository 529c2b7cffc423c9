import { Loading } from 'stagecue';
import { play, type Engine, type PlayOptions } from 'stagecue/browser';
import { inspect, type Inspector } from 'stagecue/inspector';
import { Order, games, type GameName } from './game.ts';

let engine: Engine;
let inspector: Inspector;

async function load(scene: string): Promise<void> {
  const failed = (await engine.read(Loading)).state === 'failed';
  await engine.emit(Order(failed ? {} : { scene }));
  await engine.step(3);
  const { error, current } = await engine.read(Loading);
  if (current !== scene) throw new Error(error?.message);
}

const actions = {
  async play(name: GameName, options: Partial<PlayOptions>) {
    await engine?.stop();
    engine = await play(games[name], {
      parent: document.body,
      worker: () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module', name }),
      paused: true,
      ...options,
    });
    inspector = inspect(engine);
  },
  song: () => load('song'),
  cave: () => load('cave'),
  snapshot: async () => engine.restore(await engine.snapshot()),
  inspect: () => inspector.open(),
};

const site = {
  /** Does something as a user would, again and again until it works, and gives the messages of the failures. */
  async persist(action: keyof typeof actions, name: GameName = 'plain', options: Partial<PlayOptions> = {}) {
    const failures: string[] = [];
    while (failures.length < 20) {
      try {
        await actions[action](name, options);
        return failures;
      } catch (error) {
        failures.push((error as Error).message);
      }
    }
    throw new Error(`${action} never worked: ${failures.at(-1)}`);
  },
  loading: () => engine.read(Loading),
  resume: async (scene: string) => (await engine.emit(Order({ scene })), engine.resume()),
};

declare global {
  interface Window {
    chunks: typeof site;
  }
}

window.chunks = site;
