import type { Game } from '../../../src/core/game/game.ts';
import { clamp } from '../../../src/math/scalar.ts';
import type { Connection, Moment, Port } from '../../protocol/cue.ts';
import { checkChoice, type Injection } from '../../protocol/injection.ts';
import { LIGHT, type ActorPlacement } from '../../protocol/placement.ts';
import type { Settings } from '../../protocol/settings.ts';
import { BatchingPort } from '../../transports/batch-cues.ts';
import type { Channels } from '../jobs/channels.ts';
import type { Job } from '../jobs/job.ts';
import type { Barrier, BarrierOptions } from '../tick/barrier.ts';
import { BatchingBarrier, type Batching } from './batching-barrier.ts';
import { PlacedActor } from './placed-actor.ts';
import { Samples, WINDOW, type WorkMeter } from './work-meter.ts';

/** Work is heavy from this many times the cost of a cue and its answer, but within these bounds. */
const HEAVY = { MESSAGES: 4, LEAST_MS: 0.5, MOST_MS: 2 };

export interface AdaptiveOptions {
  readonly game: Game;
  readonly settings: Settings;
  /** Its `homes` and `places` are changed between ticks. */
  readonly placement: ActorPlacement;
  readonly channels: Pick<Channels, 'openWorker' | 'dismissWorker' | 'workerOf'>;
}

/** Measures the actors, takes each through its placement machine, and starts and ends workers as that says. */
export class AdaptivePlacement implements Batching {
  port: BatchingPort | undefined;
  readonly meters = new Map<string, WorkMeter>();
  readonly actors: readonly PlacedActor[];
  /** The work in a tick from which an actor is heavy. */
  heavyMs = HEAVY.LEAST_MS;
  readonly #options: AdaptiveOptions;
  readonly #overheads = new Samples();
  #forced: { readonly injection: Injection; left: number }[] = [];
  #ticks = 0;

  constructor(options: AdaptiveOptions) {
    const { game, placement } = options;
    this.#options = options;
    this.actors = [
      ...['input', 'broadphase'].map((name) => new PlacedActor([name])),
      ...game.updaters.map(({ name }, index) => new PlacedActor(placement.places[index], { name, index })),
    ].filter(({ names }) => placement.homes.get(names[0]) === LIGHT);
    for (const actor of this.actors) {
      for (const name of actor.names) this.meters.set(name, actor.meter);
      this.#arrange(actor);
    }
  }

  readonly createBarrier = (moment: Moment, jobs: readonly Job[], options: BarrierOptions): Barrier =>
    new BatchingBarrier(moment, jobs, options, this);

  /** The connection to use for a worker that has just been reached. */
  connected(worker: string, connection: Connection): Connection {
    if (worker !== LIGHT) return connection;
    return (this.port = new BatchingPort(connection as Port, this.#options.settings.transport === 'shared'));
  }

  tickEnded(tick: number): void {
    const measuring = ++this.#ticks % WINDOW === 0;
    this.#overheads.add(this.port?.overheadMs ?? 0);
    if (measuring) this.heavyMs = clamp(HEAVY.MESSAGES * this.#overheads.take(), HEAVY.LEAST_MS, HEAVY.MOST_MS);
    for (const actor of this.actors) {
      const { news } = actor;
      actor.news = undefined;
      actor.meter.tickEnded();
      if (news && actor.send({ type: news })) this.#arrange(actor);
      if (measuring && actor.measure(this.heavyMs, this.#roomFor(actor) > 0)) this.#arrange(actor);
    }
    if (this.#forced.length > 0) this.#forceMoves(tick);
  }

  /** The tick is run again where the actor was. It moves at the first swap after its worker has started. */
  faulted(name: string | undefined): void {
    const actor = this.#find(name);
    if (actor) this.#moveIfRoom(actor, 'faulted');
  }

  /** Gives whether a worker that has failed was still to be moved into, so that no tick has lost by it. */
  lostUnused(worker: string): boolean {
    const actor = this.#find(worker);
    if (!actor || this.#options.channels.workerOf(worker) === worker) return false;
    if (actor.workers.includes(worker) && actor.send({ type: 'notStarted' })) this.#arrange(actor);
    else this.#options.channels.dismissWorker(worker);
    return true;
  }

  force(injection: Injection): void {
    checkChoice('actor that can move', injection.actor, [LIGHT, ...this.meters.keys()]);
    checkChoice(
      'updater that can move',
      injection.updater,
      this.actors.flatMap(({ updater }) => updater?.name ?? []),
    );
    this.#forced.push({ injection, left: injection.times ?? 1 });
  }

  #forceMoves(tick: number): void {
    for (const forced of this.#forced) {
      const { tick: from = tick, actor: name, updater } = forced.injection;
      if (tick < from) continue;
      forced.left--;
      for (const actor of this.actors) {
        if (name !== undefined && name !== LIGHT && !actor.names.includes(name)) continue;
        if (updater !== undefined && updater !== actor.updater?.name) continue;
        this.#moveIfRoom(actor, 'forced');
      }
    }
    this.#forced = this.#forced.filter(({ left }) => left > 0);
  }

  #moveIfRoom(actor: PlacedActor, type: 'faulted' | 'forced'): void {
    if (actor.workers.length === 0 && this.#roomFor(actor) === 0) return;
    if (actor.send({ type })) this.#arrange(actor);
  }

  #find(name: string | undefined): PlacedActor | undefined {
    return this.actors.find(({ names }) => names.includes(name as string));
  }

  /** How many more workers an actor could have. The light actors' worker counts towards `maxWorkers`. */
  #roomFor({ updater }: PlacedActor): number {
    if (!updater) return 1;
    let room = this.#options.settings.maxWorkers - 1;
    for (const other of this.actors) if (other.updater) room -= other.workers.length;
    return room;
  }

  /** Makes an actor's workers and its place what its machine's state says. */
  #arrange(actor: PlacedActor): void {
    const { placement, channels } = this.#options;
    const { worker, ranges } = actor.state;
    const { names, updater, workers: before } = actor;
    const most = worker === 'sharing' ? 0 : ranges === 'whole' ? 1 : before.length + this.#roomFor(actor);
    const workers = (actor.workers = names.slice(0, ranges === 'split' && before.length > 1 ? before.length : most));
    const used = worker !== 'alone' && worker !== 'isolated' ? 0 : ranges === 'split' ? workers.length : 1;
    names.forEach((name, range) => placement.homes.set(name, range < used ? name : LIGHT));
    if (updater) placement.places[updater.index] = names.slice(0, Math.max(1, used));
    for (const name of before.slice(workers.length)) channels.dismissWorker(name);
    actor.news = undefined;
    const tell = (news: PlacedActor['news']): void =>
      void (actor.workers === workers && workers.length > used && (actor.news = news));
    Promise.all(workers.map((name) => channels.openWorker(name))).then(
      () => tell('started'),
      () => tell('notStarted'),
    );
  }
}
