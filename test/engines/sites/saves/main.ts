import { Saves } from 'stagecue';
import { play, savesOf, type PlayOptions } from 'stagecue/browser';
import { Best, Heard, Order, Walk } from '../../../games/diary.ts';
import game from './game.ts';

async function start(options: Partial<PlayOptions> = {}) {
  const worker = () => new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  const engine = await play(game, { parent: document.body, worker, paused: true, maxWorkers: 1, seed: 0, ...options });
  return {
    engine,
    saves: savesOf(engine),
    /** Has the game do something, and gives how the latest request has ended by the tick after. */
    async order(what: Parameters<typeof Order>[0]) {
      await engine.emit(Order(what));
      await engine.step(2);
      return (await engine.read(Heard)).outcomes.at(-1);
    },
    emit: (what: Parameters<typeof Order>[0]) => engine.emit(Order(what)),
    async state() {
      const [best, walk, { slots, error }] = [
        await engine.read(Best),
        await engine.read(Walk),
        await engine.read(Saves),
      ];
      const steps = Object.fromEntries(slots.map(({ name, summary }) => [name, summary.steps as number]));
      return { score: best.score, walk, slots: steps, error };
    },
  };
}

type Visit = Awaited<ReturnType<typeof start>>;

declare global {
  interface Window {
    visit(options?: Partial<PlayOptions>): Promise<Visit>;
    game: Visit;
  }
}

window.visit = async (options) => (window.game = await start(options));
