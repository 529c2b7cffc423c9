import type { SimulateOptions } from '../../actors/hosts/node/simulate.ts';
import type { Playthrough } from '../explore/play/playthrough.ts';
import { rewindOnce, rollBackOften, type GoBack } from './go-back.ts';

/** One way to run a game, which must come out as every other does. */
export interface Variant {
  readonly name: string;
  readonly options: Pick<SimulateOptions, 'transport' | 'threads' | 'maxWorkers'>;
  /** What a difference in this run, and in none before it in the list, points to. */
  readonly hint: string;
  readonly shuffled?: boolean;
  goBack?(playthrough: Playthrough): GoBack;
}

export const MODULE_STATE = 'It probably keeps state in a module variable. Keep that in a component or a store.';
const SPLIT = 'A parallel updater must do all its work inside one loop over `entities`, and write only their rows.';
const INLINE = { transport: 'inline', threads: 3 } as const;

export const REFERENCE: Variant = { name: 'inline with 3 threads', options: INLINE, hint: '' };

export const VARIANTS: readonly Variant[] = [
  {
    name: 'a second run',
    options: INLINE,
    hint: 'Something other than the seed and the input reaches the game, perhaps as its file loads.',
  },
  { name: 'a run that was rewound', options: INLINE, hint: MODULE_STATE, goBack: rewindOnce },
  {
    name: 'a run with rollbacks',
    options: INLINE,
    hint: `A tick must come out the same when it is run again, as it is in online play. ${MODULE_STATE}`,
    goBack: rollBackOften,
  },
  { name: 'inline with 1 thread', options: { transport: 'inline', threads: 1 }, hint: SPLIT },
  {
    name: 'shared with 2 threads and shuffled answers',
    options: { transport: 'shared', threads: 2 },
    hint: `Updaters in different workers share no variables. ${MODULE_STATE}`,
    shuffled: true,
  },
  {
    name: 'copied with 7 threads on 3 workers',
    options: { transport: 'copied', threads: 7, maxWorkers: 3 },
    hint: `It may write what it has declared read-only. ${SPLIT}`,
  },
];
