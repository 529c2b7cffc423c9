import { GameError } from '../../errors/errors.ts';
import type { Game } from '../game/game.ts';
import { digestWorld, hashWorld } from '../world/hash.ts';
import type { World } from '../world/world.ts';
import { ByTick } from './by-tick.ts';
import { bytesOf, takeCheckpoint, type Checkpoint } from './checkpoint.ts';
import { Diverged } from './diverged.ts';
import type { Mark, Recording, TickInput } from './recording.ts';

/** Ticks from one checkpoint, and one mark, to the next. */
const INTERVAL = 120;
const MAX_CHECKPOINTS = 24;
const MAX_CHECKPOINT_BYTES = 64 * 1024 * 1024;

export function markOf(world: World): Mark {
  const pieces = digestWorld(world, 'past');
  const short = pieces.map(([piece, digest]) => [piece, parseInt(digest.slice(0, 7), 16)] as const);
  return { hash: hashWorld(world, 'past', pieces), pieces: Object.fromEntries(short) };
}

/** The recording that is always being made: the input of the ticks kept, over a ring of checkpoints. */
export class History {
  readonly inputs = new ByTick<TickInput>();
  /** Each by the tick that was about to begin. One of the tick that has just ended has been compared with the world. */
  readonly marks = new ByTick<Mark>();
  /** The first tick whose input is still open. Those before it take theirs from here. */
  end = 0;
  /** Rises when anything that was kept is changed. */
  revision = 0;
  /** The tick that it last started from. */
  declare began: number;
  /** Hears that the states after a tick no longer hold, or with -1, that none does. */
  declare onChange?: (tick: number) => void;
  readonly #world: World;
  readonly #game: Game;
  readonly #keptTicks: number;
  #checkpoints: Checkpoint[] = [];
  /** The checkpoint that the first scene's setup gives, which a recording can therefore do without. */
  fresh: Checkpoint | undefined;
  #recordedLast: Checkpoint | null = null;

  constructor(world: World, game: Game, keptTicks: number) {
    this.#world = world;
    this.#game = game;
    this.#keptTicks = keptTicks;
  }

  get first(): number {
    return this.#checkpoints[0]?.tick ?? 0;
  }

  /** Forgets everything, and starts from the world as it is. */
  begin(fresh: boolean, { end, inputs, marks, last }: Partial<Recording> = {}): void {
    this.#checkpoints = [takeCheckpoint(this.#world)];
    this.fresh = fresh ? this.#checkpoints[0] : undefined;
    this.#recordedLast = last ?? null;
    this.end = end ?? this.#world.tick;
    this.inputs.clear();
    this.marks.clear();
    for (const [tick, input] of inputs ?? []) this.inputs.set(tick, input);
    for (const [tick, mark] of marks ?? []) this.marks.set(tick, mark);
    this.revision++;
    this.began = this.first;
    this.onChange?.(-1);
    this.#mark();
  }

  amend(tick: number, input: TickInput): void {
    this.inputs.set(tick, { ...this.inputs.get(tick), ...input });
  }

  /** Records that an updater no longer runs, from the world's tick on. */
  switchOff(updater: string): void {
    const { tick } = this.#world;
    this.amend(tick, { off: [...(this.inputs.get(tick)?.off ?? []), updater] });
    this.invalidate(tick);
  }

  /** Call when a tick has ended. Throws if it has ended otherwise than it did before. */
  tickEnded(): void {
    const { tick } = this.#world;
    if (tick % INTERVAL === 0 || this.marks.has(tick)) this.#mark();
    if (tick % INTERVAL !== 0 || this.checkpointFor(tick).tick === tick) return;
    this.#checkpoints = [...this.#checkpoints, takeCheckpoint(this.#world)].sort((a, b) => a.tick - b.tick);
    this.#thin(tick);
  }

  checkKept(what: string, tick: number): void {
    if (Number.isInteger(tick) && tick >= this.first && tick <= this.end) return;
    throw new GameError(
      `${what} was given tick ${tick}, but the ticks kept are ${this.first} to ${this.end}.\n` +
        'Choose one of those. To keep more, raise `keptTicks`.',
    );
  }

  /** The latest one at or before a tick that is kept. */
  checkpointFor(tick: number): Checkpoint {
    return this.#checkpoints.findLast((checkpoint) => checkpoint.tick <= tick) as Checkpoint;
  }

  /** The input of `tick` has changed, so what is known of the states after it no longer holds. */
  invalidate(tick: number): void {
    while ((this.#checkpoints.at(-1)?.tick ?? tick) > tick) this.#checkpoints.pop();
    this.marks.dropAfter(tick);
    if (this.#recordedLast && this.#recordedLast.tick > tick) this.#recordedLast = null;
    this.revision++;
    this.onChange?.(tick);
  }

  /** Opens every tick from `tick` on to new input. */
  cut(tick: number): void {
    this.invalidate(tick);
    this.inputs.dropAfter(tick - 1);
    this.end = tick;
  }

  /** Everything kept, up to the world's tick or as far as has been run. */
  recording(): Recording {
    const world = this.#world;
    const [start] = this.#checkpoints;
    const marks = new Map([[world.tick, markOf(world)], ...this.marks]);
    const atEnd = world.tick >= Math.max(...marks.keys());
    return {
      rules: world.rules.past.value,
      seed: world.seed.past.value,
      start: start === this.fresh ? null : start,
      end: this.end,
      inputs: [...this.inputs].filter(([tick]) => tick < this.end),
      marks: [...marks].sort(([a], [b]) => a - b),
      last: this.#recordedLast?.tick === world.tick || !atEnd ? this.#recordedLast : takeCheckpoint(world),
    };
  }

  #mark(): void {
    const { tick } = this.#world;
    const mark = markOf(this.#world);
    const known = this.marks.get(tick) ?? mark;
    this.marks.set(tick, known);
    if (known.hash === mark.hash) return;
    const { first } = this;
    const kept = [this.#recordedLast, ...this.#checkpoints].find((each) => each?.tick === tick && tick > first);
    const checkpoints = kept ? ([kept, takeCheckpoint(this.#world)] as const) : undefined;
    const marked = [...this.marks.keys()];
    throw new Diverged({ game: this.#game, tick, first, marked, marks: [known, mark], checkpoints });
  }

  /** Keeps checkpoints close together near the present, and further apart the older they are. */
  #thin(now: number): void {
    const kept = this.#checkpoints;
    while (kept[1].tick <= now - this.#keptTicks) kept.shift();
    this.inputs.dropBefore(this.first);
    this.marks.dropBefore(this.first);
    const bytes = (): number => kept.reduce((sum, checkpoint) => sum + bytesOf(checkpoint), 0);
    while (kept.length > 3 && (kept.length > MAX_CHECKPOINTS || bytes() > MAX_CHECKPOINT_BYTES)) {
      // A gap is weighed against its age, but not so far that the oldest could never be let go.
      const age = (tick: number): number => Math.min(Math.abs(now - tick), this.#keptTicks / 8) + INTERVAL;
      const losses = kept.slice(1, -1).map(({ tick }, index) => (kept[index + 2].tick - kept[index].tick) / age(tick));
      kept.splice(1 + losses.indexOf(Math.min(...losses)), 1);
    }
  }
}
