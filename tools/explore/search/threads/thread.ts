import { workerData } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { offer } from '../../../../actors/transports/calls.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { Updater } from '../../../../src/core/updaters/updater.ts';
import type { PlaythroughOptions } from '../../play/playthrough.ts';
import { BurstPlayer } from '../bursts/burst-player.ts';
import type { Lane } from '../bursts/jobs.ts';
import { StepLog } from './step-log.ts';

export interface ThreadApi extends Pick<Lane, 'play' | 'shrink'> {
  open(options: PlaythroughOptions, log: SharedArrayBuffer): Promise<void>;
}

const PRINTERS = ['log', 'info', 'debug', 'warn', 'error', 'table', 'dir', 'trace'] as const;

/** The same game, whose updaters note in the log that they are running. */
function loggingUpdaters(game: Game, log: StepLog): Game {
  const updaters = game.updaters.map((updater, index): Updater => ({
    ...updater,
    run(data, context) {
      log.updater = index;
      try {
        return updater.run(data, context);
      } finally {
        log.updater = -1;
      }
    },
  }));
  return { ...game, updaters };
}

/** The whole life of a thread that plays bursts. */
export function serve(game: Game): void {
  // A game that logs would do so millions of times.
  for (const name of PRINTERS) console[name] = (): void => undefined;
  let player: BurstPlayer;
  const api: ThreadApi = {
    async open(options, memory) {
      const log = new StepLog(memory);
      player = await BurstPlayer.open(loggingUpdaters(game, log), options, log);
    },
    play: (...args) => player.play(...args),
    shrink: (...args) => player.shrink(...args),
  };
  offer(api, (workerData as { control: Endpoint }).control);
}
