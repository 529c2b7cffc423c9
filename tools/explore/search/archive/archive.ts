import { ticksOf, type Path } from '../../play/step.ts';
import { clockFlag, gainedFlag, idOf, reserveFlag } from '../cells/ids.ts';
import type { RhythmWeights } from '../input/rhythms.ts';
import { goesEverywhere, mergeSteerings, type Steerings } from '../input/steering.ts';
import { KeyState, costOf, isBetter, type Cell, type Gains } from '../cells/cells.ts';
import type { Outcome, Waypoint } from '../bursts/jobs.ts';
import type { SeededChoice } from '../input/seeded-choice.ts';
import { KeyNotes, type Branch } from './branch.ts';
import { aimOf, chooseCell, type Aim } from './choose-cell.ts';
import { MomentCache, wayTo, type Situation } from './situation.ts';
import { SpaceNotes } from './space-notes.ts';
import { Tours, startOf, type Tour } from './tours.ts';
import { YieldMeter } from './yield-meter.ts';

const CHECKPOINT_BYTES = 512 * 1024 * 1024;
const MOST_CELLS = 400_000;
const MOST_VALUES = 2000;
/** A key that changes more often than this in the bursts that change it at all is noise. */
const NOISY = { changes: 2.5, afterBursts: 8 };
/** A cell's situation may be a hopeless one, such as a fall that has begun. After this many tries another is taken. */
const TRIES_A_SITUATION = 4;
/** The share of the bursts that go on tours, while there are any to make. */
const TOUR_SHARE = 0.2;
const ANY_WAY = 2 ** 30;
/** A new value is worth half once its key has this many. */
const HALF_WORTH = { counter: 60, other: 6 };

/** Where a burst starts. */
export interface Start {
  readonly situation: Situation;
  readonly moment: Uint8Array | undefined;
  readonly lead: Path;
  readonly probe: boolean;
  readonly weights: RhythmWeights;
  readonly tour?: Tour;
  readonly key?: KeyNotes;
  readonly branches: readonly Branch[];
}

/** Every cell that has been reached, the shortest way to it, and how often it has been seen. */
export class Archive {
  /** Pairs of an id and a number, in the order learnt. Each lane follows it. */
  readonly news: number[] = [];
  readonly root: Situation = { parent: undefined, steps: [], depth: 0, space: 0, reserve: 0 };
  /** It is replaced, never changed, since jobs hold it. */
  steerings: Steerings = {};
  readonly #keys = new Map<string, KeyNotes>();
  readonly #branches = new Map<number, Branch>();
  readonly #spaces = new Map<number, SpaceNotes>();
  readonly #meters = new Map<Aim, YieldMeter>();
  readonly #clocks = new Set<string>();
  readonly #tours = new Tours();
  readonly #moves = new Map<number, YieldMeter>();
  readonly #flags = new Set<number>();
  readonly #moments = new MomentCache(CHECKPOINT_BYTES);
  #bursts = 0;

  get size(): number {
    return this.#branches.size;
  }

  get spaces(): number[] {
    return [...this.#spaces.keys()];
  }

  get keys(): readonly KeyNotes[] {
    return [...this.#keys.values()].filter(({ name }) => !this.#clocks.has(name));
  }

  fromRoot(): Start {
    return { situation: this.root, moment: undefined, lead: [], probe: false, weights: {}, branches: [] };
  }

  choose(choose: SeededChoice): Start {
    if (this.#keys.size === 0) return this.fromRoot();
    const { keys, steerings } = this;
    const isWalked = (space: number): boolean => steerings[space] !== undefined && goesEverywhere(steerings[space]);
    const tour = choose.chance(TOUR_SHARE) ? this.#tours.choose(keys, isWalked, choose) : undefined;
    const { key, branches } = tour
      ? { key: tour.key, branches: startOf(tour, choose) }
      : chooseCell({ keys, bursts: this.#bursts, spaceOf: this.#spaceOf, meterOf: this.#meterOf }, choose);
    for (const branch of branches) branch.visits++;
    const situation = branches.at(-1)?.situation as Situation;
    const space = this.#spaceOf(situation.space);
    // A scene may open with a stretch in which nothing can be moved, so it is tried again ever more rarely.
    const probe = Number.isInteger(Math.log2(++space.picks) / 2);
    const { base, steps: lead } = wayTo(situation, ({ moment }) => moment !== undefined);
    this.#moments.used(base);
    return { situation, moment: base.moment, lead, probe, weights: space.weights(), tour, key, branches };
  }

  /** Takes in what a burst has found. `reach` hears of each label that is new, with a situation at which it held. */
  merge(start: Start, outcome: Outcome, reach: (label: string, situation: Situation) => void): void {
    const { situation, key, branches } = start;
    this.#bursts++;
    this.#moments.keep(situation, outcome.moment);
    if (outcome.steering)
      this.steerings = {
        ...this.steerings,
        [situation.space]: mergeSteerings(this.steerings[situation.space], outcome.steering),
      };
    const rewards = outcome.trails.map((trail) => this.#follow(start, trail, reach));
    for (const id of outcome.visited) {
      const branch = this.#branches.get(id);
      if (branch) branch.visits++;
    }
    for (const [name, gains] of outcome.gains) this.#noteGains(name, gains);
    for (const name of outcome.clocks) if (this.#flag(clockFlag(idOf(name)))) this.#clocks.add(name);
    for (const [move, worked] of outcome.moves) this.#noteMove(move, worked);
    for (const visit of outcome.visits) this.#flag(visit);
    const reward = Math.max(outcome.arrivals > 0 ? 0.5 : 0, ...rewards);
    key?.meter.note(reward);
    if (start.tour && outcome.toured) this.#tours.finish(start.tour);
    if (key && !start.tour) this.#meterOf(aimOf(key)).note(reward);
    this.#spaceOf(situation.space).note(outcome.style, reward);
    if (key && reward < 0.5) branches[0].misses++;
    const leaf = branches.at(-1);
    if (!leaf || reward > 0 || leaf.open || ++leaf.fruitless < TRIES_A_SITUATION) return;
    leaf.open = true;
    this.news.push(leaf.id, ANY_WAY);
  }

  #follow(start: Start, trail: readonly Waypoint[], reach: (label: string, situation: Situation) => void): number {
    let [parent, steps, reward] = [start.situation, [] as Path, 0];
    for (const { space, reserve, cells, labels, moment, ...waypoint } of trail) {
      steps = steps.concat(waypoint.steps);
      const situation = { parent, steps, depth: parent.depth + ticksOf(steps), space, reserve };
      const fresh = labels.filter((label) => this.#flag(idOf(label)));
      const worths = cells.flatMap((cell) => this.#add(cell, situation, start) ?? []);
      for (const label of fresh) reach(label, situation);
      reward = Math.max(reward, fresh.length > 0 ? 1 : 0, ...worths);
      if (fresh.length + worths.length === 0) continue;
      this.#moments.keep(situation, moment);
      [parent, steps] = [situation, []];
    }
    return reward;
  }

  /** Gives what the cell is worth to the burst that found it, or nothing if it was not taken. */
  #add({ key: name, kind, stored, ids, amount = 0 }: Cell, situation: Situation, start: Start): number | undefined {
    const known = this.#branches.get(ids[ids.length - 1]);
    if (known?.situation && !known.open && !isBetter(situation, costOf(known.situation))) return undefined;
    if (!known && this.#branches.size >= MOST_CELLS && kind !== 'place' && ids.length > 1) return undefined;
    const key = this.#keys.get(name) ?? this.#keys.set(name, new KeyNotes(name, kind, stored)).get(name)!;
    const space = this.#spaceOf(situation.space);
    let [siblings, branch] = [key.values, known];
    for (const id of ids) {
      branch = this.#branches.get(id);
      if (!branch) {
        const { space, depth } = situation;
        branch = { id, children: [], space, depth, amount, visits: 0, misses: 0, fruitless: 0, open: false };
        this.#branches.set(id, branch);
        if (siblings.push(branch) === MOST_VALUES && siblings === key.values && kind !== 'place')
          this.news.push(idOf(name), KeyState.full);
      }
      siblings = branch.children;
    }
    Object.assign(branch as Branch, { situation, fruitless: 0, open: false });
    this.news.push((branch as Branch).id, costOf(situation));
    if (known) return 0;
    if (kind === 'place') space.spots++;
    if (kind === 'progress')
      return Number(ids.length === 1 && key.values.every((other) => other.id === ids[0] || other.amount < amount));
    if (kind === 'place') return 1;
    const half = HALF_WORTH[key.direction === 0 ? 'other' : 'counter'];
    const telling = ids.length === 1 && !key.noisy && kind !== 'trend' && kind !== 'combination';
    return Math.max(telling ? half / (half + key.values.length) : 0, key === start.key ? 0.2 : 0);
  }

  #noteGains(name: string, { facts, rises, falls }: Gains): void {
    const key = this.#keys.get(name);
    if (!key) return;
    for (const fact of key.kind === 'fact' ? facts : []) this.#flag(gainedFlag(fact));
    key.changes += facts.length;
    key.changedIn++;
    key.rises += rises;
    key.falls += falls;
    if (key.falls >= 3 + 2 * key.rises) this.#flag(reserveFlag(idOf(name)));
    if (key.noisy || key.kind !== 'fact' || key.direction !== 0 || key.changedIn < NOISY.afterBursts) return;
    key.noisy = key.changes > NOISY.changes * key.changedIn;
    if (key.noisy && key.values.length < MOST_VALUES) this.news.push(idOf(name), KeyState.noisy);
  }

  #noteMove(move: number, worked: boolean): void {
    const meter = this.#moves.get(move) ?? this.#moves.set(move, new YieldMeter(20)).get(move)!;
    meter.note(Number(worked));
    this.news.push(move, Math.round(100 * meter.rate));
  }

  /** Gives whether it is new. */
  #flag(id: number): boolean {
    if (this.#flags.has(id)) return false;
    this.#flags.add(id);
    this.news.push(id, 1);
    return true;
  }

  readonly #spaceOf = (id: number): SpaceNotes =>
    this.#spaces.get(id) ?? this.#spaces.set(id, new SpaceNotes()).get(id)!;

  readonly #meterOf = (aim: Aim): YieldMeter =>
    this.#meters.get(aim) ?? this.#meters.set(aim, new YieldMeter(60)).get(aim)!;
}
