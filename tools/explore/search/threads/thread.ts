import { workerData } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { offer } from '../../../../actors/transports/calls.ts';
import type { Game } from '../../../../src/core/game/game.ts';
import type { PlaythroughOptions } from '../../play/playthrough.ts';
import { BurstPlayer } from '../burst-player.ts';
import type { Lane } from '../jobs.ts';
import { StepLog } from './step-log.ts';

export interface ThreadApi extends Pick<Lane, 'play' | 'shrink'> {
  open(options: PlaythroughOptions, log: SharedArrayBuffer): Promise<void>;
}

const PRINTERS = ['log', 'info', 'debug', 'warn', 'error', 'table', 'dir', 'trace'] as const;

/** The whole life of a thread that plays bursts. */
export function serve(game: Game): void {
  // A game that logs would do so millions of times.
  for (const name of PRINTERS) console[name] = (): void => undefined;
  let player: BurstPlayer;
  const api: ThreadApi = {
    async open(options, log) {
      player = await BurstPlayer.open(game, options, new StepLog(log));
    },
    play: (...args) => player.play(...args),
    shrink: (...args) => player.shrink(...args),
  };
  offer(api, (workerData as { control: Endpoint }).control);
}
