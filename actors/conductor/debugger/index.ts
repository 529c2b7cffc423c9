import type { Entity } from '../../../src/core/values/entity.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Breakpoint, EntityId, EntityLife, ValueChange, ValueId } from '../../protocol/changes.ts';
import { BackgroundFill } from './background-fill.ts';
import { Breakpoints, stateTestOf, type Hit } from './breakpoints.ts';
import { ChangeFinder } from './change-finder.ts';
import type { ChangeLog, Span } from './change-log.ts';
import { KeptTicks, type Point } from './kept-ticks.ts';
import { checkValue, missingKey } from './lookup.ts';
import type { DebugParts, LiveGame } from './parts.ts';
import { lifeReport, originOf, shownChange, valueReport } from './reports.ts';
import type { LifeReport, ShownChange, ValueReport } from './reports.ts';
import { lifeSubject, valueSubject, type NotedChange } from './subjects.ts';
import { readerOf } from './values.ts';

/** How long a replay goes on before it looks whether the answer is whole. */
const TURN_MS = 50;

/** Tells what has changed a value and when, by replaying the ticks kept, and pauses the game at breakpoints. */
export class Debugger {
  readonly #live: DebugParts;
  readonly #kept: KeptTicks;
  readonly #finder: ChangeFinder;
  readonly #background: BackgroundFill;
  readonly #breakpoints: Breakpoints;
  readonly #subscription: { unsubscribe(): void };

  constructor(live: LiveGame) {
    const parts = (this.#live = live.parts);
    this.#kept = new KeptTicks(parts);
    this.#finder = new ChangeFinder(live);
    this.#background = new BackgroundFill(parts, this.#kept, this.#finder);
    this.#breakpoints = new Breakpoints(parts);
    this.#subscription = parts.engine.actor.subscribe(({ value }) => value === 'stopping' && this.close());
  }

  /** The entity that has a slot now or as a tick began, or else the last that had it. */
  async identify(entity: Entity, tick?: number): Promise<EntityId> {
    const { world, engine } = this.#live;
    const generation =
      tick === undefined
        ? (world.slots.generations[engine.stableSide].array[entity] ?? 0)
        : await this.#finder.generationAt(entity, this.#pointOf(tick).tick);
    if (generation > 0) return { entity, generation: generation % 2 === 1 ? generation : generation - 1 };
    throw new GameError(
      `There ${tick === undefined ? 'has been no' : `had, by tick ${tick}, been no`} entity ${entity}.\n` +
        'Pass the `entity` of a row that read() gives.',
    );
  }

  check(holder: string, path: readonly string[], hasEntity: boolean): void {
    checkValue(this.#live, holder, path, hasEntity);
  }

  checkState(holder: string, state: string): void {
    stateTestOf(this.#live.game, holder, state);
  }

  checkKept(what: string, tick: number): void {
    this.#live.history.checkKept(what, tick);
  }

  /** Says where a value's path leads nowhere now, if it does. */
  missing(id: ValueId): string | undefined {
    return missingKey(id, this.#read({ ...id, path: id.path.slice(0, id.of ? 1 : 0) }));
  }

  /** The changes up to now or to the start of a tick, oldest first: all of them, or only the last. */
  async changes(id: ValueId, which: 'all' | 'last', tick?: number): Promise<ValueChange[]> {
    const changes = await this.#settle(this.#valueLog(id), this.#pointOf(tick), which);
    return which === 'all' ? changes : changes.slice(-1);
  }

  async life(of: EntityId): Promise<EntityLife> {
    const log = this.#lifeLog(of);
    const changes = await this.#settle(log, this.#kept.now, 'all');
    const [spawned, despawned] = [changes.find(({ after }) => after), changes.find(({ before }) => before)];
    const parent = despawned?.parent && { parent: despawned.parent.entity };
    return {
      ...(spawned && { spawned: originOf(spawned) }),
      ...(despawned && { despawned: { ...originOf(despawned), ...parent } }),
    };
  }

  /** The change that has met a breakpoint. */
  async changeOf(hit: Hit): Promise<ValueChange> {
    const changes = await this.#settle(this.#valueLog(hit.value), { tick: hit.tick + 1 }, 'last');
    return this.#culprit(hit, changes) as ValueChange;
  }

  /** Replaces the breakpoints, and gives those that have been met since the last call. */
  breakOn(breakpoints: readonly Breakpoint[]): Hit[] {
    const hits = this.#breakpoints.takeHits();
    this.#breakpoints.set(breakpoints);
    return hits;
  }

  /** These three give at once what is known so far, and have the rest looked for. `ticks` limits the plot to those about now. */
  async showValue(id: ValueId, width: number, ticks: number = Infinity): Promise<ValueReport> {
    const [kept, log] = [this.#kept, this.#valueLog(id)];
    const [point, end, value] = [kept.now, kept.end, this.#read(id)];
    const life = id.of && (await this.showLife(id.of));
    await this.#background.want(log, point);
    const first = Math.max(kept.first, life?.spawned?.tick ?? 0);
    const last = Math.max(first, Math.min(end, (life?.despawned?.tick ?? end) + 1));
    const from = Math.max(first, Math.min(point.tick - Math.floor(ticks / 2), last - ticks));
    const span: Span = [from, Math.min(last, from + ticks)];
    // The replay never quite catches up with a running game, so the answer is as of where it has got to.
    const reached = this.#live.engine.state === 'running' && log.stretches.findLast((each) => each.from <= point.tick);
    const asOf = reached && reached.to < point.tick && last >= point.tick ? reached.to : undefined;
    const view = asOf === undefined ? { point, end: Math.min(end, kept.end) } : { point: { tick: asOf }, end: asOf };
    return valueReport(kept, log, { ...view, value, span, width });
  }

  async showLife(of: EntityId): Promise<LifeReport> {
    const log = this.#lifeLog(of);
    await this.#background.want(log, this.#kept.now);
    return lifeReport(this.#kept, log);
  }

  async showHit(hit: Hit): Promise<{ change?: ShownChange; problem?: string }> {
    const [log, point] = [this.#valueLog(hit.value), { tick: hit.tick + 1 }];
    await this.#background.want(log, point, true);
    const change = this.#kept.knowsLast(log, point) && this.#culprit(hit, this.#kept.changesBy(log, point));
    return { change: change ? shownChange(change) : undefined, problem: log.problem?.error.message };
  }

  close(): void {
    this.#subscription.unsubscribe();
    this.#breakpoints.set([]);
    this.#background.close();
    this.#finder.close();
  }

  #read(id: ValueId): unknown {
    const { world, engine } = this.#live;
    return readerOf(this.#live, id)(world, engine.stableSide);
  }

  #pointOf(tick: number | undefined): Point {
    return tick === undefined ? this.#kept.now : { tick: Math.min(tick, this.#kept.end) };
  }

  #valueLog(id: ValueId): ChangeLog {
    return this.#finder.logOf(JSON.stringify([id.holder, id.of, id.path]), () => valueSubject(this.#live, id));
  }

  #lifeLog(of: EntityId): ChangeLog {
    return this.#finder.logOf(JSON.stringify(of), () => lifeSubject(of));
  }

  #culprit({ breakpoint, tick }: Hit, changes: readonly NotedChange[]): NotedChange | undefined {
    const isIn = 'state' in breakpoint && stateTestOf(this.#live.game, breakpoint.holder, breakpoint.state);
    return changes.findLast((change) => change.tick === tick && (!isIn || !isIn(change.before)));
  }

  /** Replays from the point backwards until the answer is whole. */
  async #settle(log: ChangeLog, point: Point, which: 'all' | 'last'): Promise<NotedChange[]> {
    const kept = this.#kept;
    log.problem = undefined as ChangeLog['problem'];
    for (;;) {
      if (log.problem) throw log.problem.error;
      if (which === 'last' && kept.knowsLast(log, point)) break;
      const gap = kept.gapsOf(log, kept.endFor(point)).at(-1);
      if (gap && (gap[1] === point.tick || !kept.lacksUnfinished(log, point)))
        await this.#finder.fill(log, gap, TURN_MS);
      else if (!kept.lacksUnfinished(log, point)) break;
      else if (kept.now.tick !== point.tick) return this.#settle(log, kept.now, which);
      else await this.#finder.fillUnfinished(log, point.tick, point.stage!, TURN_MS);
    }
    return kept.changesBy(log, point);
  }
}
