import type { Table } from '../../../../src/core/world/table.ts';
import type { Playthrough } from '../../play/playthrough.ts';
import type { Watcher } from '../../problems/watcher.ts';
import { gainedFlag, idOf, joined, reserveFlag } from '../cells/ids.ts';
import type { GameInput } from '../input/game-input.ts';
import { avatarOf, type Steering, type Steerings } from '../input/steering.ts';
import { KeyState, isBetter, isTheme, type Cell, type Gains, type Known } from '../cells/cells.ts';
import { ChartStates, ownCharts } from './chart-states.ts';
import { Facts, Key } from './facts.ts';
import { FactReader } from './read-facts.ts';

const SPOTS_A_REGION = 4;
/** A number shows as a fact only at its second look, so what shows that soon after a change of scene came with it. */
const SETTLING_LOOKS = 2;
/** Twice the health is worth about this many ticks. */
const TICKS_A_DOUBLING = 400;
const [PLACE, COMBINATION] = [new Key('Place', 'place'), new Key('All stores', 'combination')];
const [PROGRESS, GOALS] = [new Key('progress()', 'progress'), new Key('Reachable', 'fact', true)];

/** What one look at the world has found that the archive lacks. */
export interface Sighting {
  readonly cells: Cell[];
  readonly labels: string[];
  /** Whether any is a place or a fact that nothing has reached before. */
  major: boolean;
}

/** Turns the world into cells, and tells which of them are new. */
export class Observer {
  space = 0;
  reserve = 0;
  visited = new Set<number>();
  gains = new Map<string, Gains>();
  readonly #playthrough: Playthrough;
  readonly #input: GameInput;
  readonly #watcher: Watcher;
  readonly #known: Known;
  readonly #facts: Facts;
  readonly #reader: FactReader;
  readonly #charts: readonly ChartStates[];
  /** What has happened since the last look. */
  readonly #events = new Set<string>();
  readonly #labels = new Set<string>();
  readonly #states = new Map<ChartStates, ReadonlySet<string>>();
  readonly #gained = new Set<number>();
  /** The last value at which each number rested, in this level. */
  readonly #amounts = new Map<Key, number>();
  #updaters = 0;
  #steerings: Steerings = {};
  #held: ReadonlyMap<number, Key> = new Map();
  #region = 0;
  #scene = '';
  #looks = { inBurst: 0, inScene: 0 };

  constructor(playthrough: Playthrough, input: GameInput, watcher: Watcher, known: Known) {
    const { world, game } = (this.#playthrough = playthrough);
    const charts = ownCharts(game);
    this.#input = input;
    this.#watcher = watcher;
    this.#known = known;
    this.#facts = new Facts(known);
    this.#charts = charts.map((chart) => new ChartStates(world, chart));
    const holders = charts.map(({ holder }) => holder);
    this.#reader = new FactReader(input.view, holders, input.spotSize * SPOTS_A_REGION);
    world.listeners = { want: () => true, note: (event) => void this.#events.add(event) };
  }

  /** The names of the keys that this job has found to be clocks. */
  get clocks(): string[] {
    return [...this.#facts.clocks];
  }

  beginJob(steerings: Steerings): void {
    this.#steerings = steerings;
    this.visited = new Set();
    this.gains = new Map();
    this.#gained.clear();
    this.#facts.clocks.clear();
  }

  /** The world has been set to the job's situation. */
  jumped(): void {
    for (const noted of [this.#events, this.#labels, this.#states, this.#amounts]) noted.clear();
    this.#looks = { inBurst: 0, inScene: 0 };
    this.#held = new Map();
    this.space = this.spaceNow();
    this.#facts.begin(true);
    this.#reader.read(this.#facts, this.#level(), undefined);
    this.#noteLabels();
  }

  /** Notes what may be over by the next look. */
  afterTick(): void {
    for (const { event } of this.#playthrough.world.entered) this.#events.add(event);
    this.#noteLabels();
  }

  #noteLabels(): void {
    const { world, parts } = this.#playthrough;
    this.#labels.add(`scene:${parts.scenes.overlay ?? world.scene.now.value}`);
    for (const states of this.#charts) {
      const paths = states.paths();
      if (paths === this.#states.get(states)) continue;
      this.#states.set(states, paths);
      for (const path of paths) this.#labels.add(`state:${states.chart.name}:${path}`);
    }
    for (const goal of this.#watcher.reached()) this.#labels.add(`reachable:${goal}`);
  }

  /** The scene, its overlays and its maps: two levels that share a scene do not share their places. */
  spaceNow(): number {
    return this.#playthrough.parts.scenes.overlays.reduce((id, name) => joined(id, idOf(name)), this.#level());
  }

  /** A level in which none has been found yet is taken to be steered as an earlier one that has such an avatar. */
  steering(): Steering | undefined {
    const own = this.#steerings[this.space];
    if (own || this.#playthrough.parts.scenes.overlay !== undefined) return own;
    return Object.values(this.#steerings).find(
      (other) => other?.component && avatarOf(this.#input.view, other) !== undefined,
    );
  }

  /** The facts in hand that may change what things do. */
  themes(): number[] {
    const { held, amounts } = this.#facts;
    const isInHand = ([fact, key]: [number, Key]): boolean =>
      isTheme(key, amounts.get(fact)) && this.#known.has(gainedFlag(fact));
    return [0, ...[...held].filter(isInHand).map(([fact]) => fact)];
  }

  /** `ticks` is the length of the way here. With `plain` it gives only labels. */
  look(ticks: number, plain: boolean): Sighting {
    const sighting: Sighting = { cells: [], labels: this.#newLabels(), major: false };
    sighting.major = sighting.labels.some((label) => !label.startsWith('updater:'));
    if (!plain) this.#addCells(sighting, ticks);
    this.#events.clear();
    return sighting;
  }

  #level(): number {
    const { view } = this.#input;
    const [maps, scene] = [view.table('TileMap') as Table, idOf(view.world.scene.now.value)];
    return view.with(maps).reduce((id, entity) => (id + joined(0, view.number(maps, 'map', entity))) | 0, scene);
  }

  #newLabels(): string[] {
    const { everRan } = this.#playthrough.parts;
    if (everRan.size > this.#updaters) for (const name of everRan) this.#labels.add(`updater:${name}`);
    this.#updaters = everRan.size;
    for (const event of this.#events) this.#labels.add(`event:${event}`);
    const labels = [...this.#labels].filter((label) => !this.#known.has(idOf(label)) && !this.visited.has(idOf(label)));
    for (const label of labels) if (!label.startsWith('updater:')) this.visited.add(idOf(label));
    this.#labels.clear();
    return labels;
  }

  #addCells(sighting: Sighting, ticks: number): void {
    const [{ world, parts }, { view, spotSize }] = [this.#playthrough, this.#input];
    const note = (key: Key, ids: number[], amount?: number): void => {
      const id = ids[ids.length - 1];
      if (this.visited.has(id)) return;
      for (const each of ids) this.visited.add(each);
      const [best, state] = [this.#known.get(id), this.#known.get(key.id)];
      if (
        !isBetter({ depth: ticks, reserve: this.reserve }, best) ||
        (state === KeyState.full && !this.#known.has(ids[0]))
      )
        return;
      sighting.cells.push({ key: key.name, kind: key.kind, stored: key.stored, ids, amount });
      const minor = key.kind === 'trend' || key.kind === 'combination' || (key !== PLACE && ids.length > 1);
      sighting.major ||= best === undefined && state === undefined && !minor;
    };
    if (world.scene.now.value !== this.#scene) {
      this.#looks.inScene = 0;
      this.#amounts.clear();
    }
    this.#scene = world.scene.now.value;
    const space = (this.space = this.spaceNow());
    const steering = this.steering();
    const avatar = steering || parts.scenes.overlay === undefined ? avatarOf(view, steering) : undefined;
    const place = view.placeOf(avatar);
    const square = (size: number): number =>
      joined(space, place ? joined(joined(size, Math.floor(place.x / size)), Math.floor(place.y / size)) : 0);
    const region = square(spotSize * SPOTS_A_REGION);
    const held = this.#readFacts(avatar);
    this.reserve = this.#reserveOf(held, steering);
    note(PLACE, [space, region, joined(region, square(spotSize))]);

    const moved = region !== this.#region || this.#looks.inBurst === 0;
    let combination = 0;
    for (const [fact, key] of held) {
      const entered = !this.#held.has(fact);
      const amount = this.#facts.amounts.get(fact);
      if (entered) note(key, [fact], amount);
      if (entered && this.#looks[key.stored ? 'inBurst' : 'inScene'] >= SETTLING_LOOKS) this.#gain(key, fact, amount);
      if (entered && amount !== undefined) this.#amounts.set(key, amount);
      const quiet = key.kind === 'fact' && (key.stored || entered || moved) && !this.#known.has(key.id);
      if (!quiet || !(this.#gained.has(fact) || this.#known.has(gainedFlag(fact)))) continue;
      if (key.stored) combination = (combination + fact) | 0;
      if (entered || moved) note(key, [fact, joined(fact, region)], amount);
    }
    for (const [key, amount] of [[COMBINATION, combination] as const, [PROGRESS, this.#watcher.progress()] as const]) {
      if (amount === undefined) continue;
      const fact = joined(key.id, key === PROGRESS ? idOf(amount.toPrecision(3)) : amount);
      note(key, [fact], amount);
      note(key, [fact, joined(fact, region)], amount);
    }
    [this.#held, this.#region] = [held, region];
    this.#looks.inBurst++;
    this.#looks.inScene++;
  }

  /** Only what the stores and the avatar hold is the player's. */
  #reserveOf(held: ReadonlyMap<number, Key>, steering: Steering | undefined): number {
    let doublings = 0;
    for (const [fact, amount] of this.#facts.amounts) {
      const { id, name, stored } = held.get(fact) as Key;
      const counts = amount > 0 && this.#known.has(reserveFlag(id));
      if (counts && (stored || name.startsWith(`${steering?.component}[]`)))
        doublings += Math.log2(1 + Math.min(amount, 1e9));
    }
    return TICKS_A_DOUBLING * doublings;
  }

  #readFacts(avatar: number | undefined): ReadonlyMap<number, Key> {
    const [facts, reader] = [this.#facts, this.#reader];
    facts.begin(false);
    reader.read(facts, this.#level(), avatar);
    for (const event of this.#events) facts.add(reader.key('Events', 'event'), joined(this.space, idOf(event)));
    for (const goal of this.#watcher.reached()) facts.add(GOALS, idOf(goal));
    for (const states of this.#charts) {
      const key = reader.key(`State of ${states.chart.name}`, 'fact', states.chart.on === 'store');
      for (const path of states.paths()) facts.add(key, idOf(path));
    }
    return facts.held;
  }

  #gain(key: Key, fact: number, amount = NaN): void {
    const gains = this.gains.get(key.name) ?? { facts: [], rises: 0, falls: 0 };
    const before = this.#amounts.get(key) ?? NaN;
    this.#gained.add(fact);
    this.gains.set(key.name, gains);
    gains.facts.push(fact);
    if (amount > before) gains.rises++;
    if (amount < before) gains.falls++;
  }
}
