import type { Endpoint } from 'comlink';
import type { Game } from '../../../src/core/game/game.ts';
import { assetsOf } from '../../../src/core/scenes/scene-assets.ts';
import { Fault } from '../../../src/errors/errors.ts';
import type { Connection } from '../../protocol/cue.ts';
import { checkChoice, type WorkerFault } from '../../protocol/injection.ts';
import { MAIN, placeActors, type ActorPlacement, type CuedRole } from '../../protocol/placement.ts';
import type { Settings } from '../../protocol/settings.ts';
import { Caller, callDirectly, type Call } from '../../transports/calls.ts';
import { createCueHandler } from './create-cue-handler.ts';
import { Deadlines } from './deadlines.ts';
import { fingerprint, onGreeting, type WorkerApi } from './worker-api.ts';

/** A worker, whatever the platform. */
export interface Thread {
  readonly endpoint: Endpoint;
  end(): Promise<unknown> | void;
}

export interface Platform<D extends WorkerApi> {
  /** Starts a worker, and calls `fail` if it does not load, throws outside a cue or exits. */
  startThread(name: string, fail: (error: Error) => void): Thread;
  /** Stands in for a worker on the inline transport. */
  createWorkerApi(signal: AbortSignal): D;
  /** An actor that had started has failed. */
  lose(actor: string, error: Error): void;
}

interface PooledWorker<D> {
  readonly call: Promise<Call<D>>;
  stop(reason: Error): Promise<unknown> | void;
}

/** The workers of one engine. Each is known by the name of an actor: of several that take turns in it, the first. */
export class WorkerPool<D extends WorkerApi> {
  readonly deadlines: Deadlines;
  readonly inline: boolean;
  /** The workers that have started and have not been ended. */
  readonly listening = new Map<string, Call<WorkerApi>>();
  readonly #game: Game;
  readonly #settings: Settings;
  readonly #platform: Platform<D>;
  readonly #placement: ActorPlacement;
  /** For each worker in which actors take turns, the one that has it now. A spare worker has none. */
  readonly #tenants = new Map<string, string | undefined>();
  readonly #workersByActor = new Map<string, PooledWorker<D>>();
  readonly #ending = new Set<Promise<unknown>>();
  readonly #lifetimes = new Map<string, AbortController>();
  #stopped: Error | undefined;

  constructor(game: Game, settings: Settings, platform: Platform<D>) {
    this.#game = game;
    this.#settings = settings;
    this.inline = settings.transport === 'inline';
    this.#platform = platform;
    this.#placement = placeActors(game, settings);
    if (settings.placement === 'own')
      for (const worker of this.#placement.homes.values()) this.#tenants.set(worker, undefined);
    this.showActors(this.#placement.actorsOf(game.start));
    this.deadlines = new Deadlines(settings.startDeadlineMs);
  }

  /** The names of the actors that have a worker. */
  workers(): string[] {
    return this.inline ? [] : [...this.#workersByActor.keys()].flatMap((worker) => this.#nameOf(worker) ?? []);
  }

  /** Names each worker after the last of these actors that it runs. */
  showActors(actors: readonly string[]): void {
    const tenants = new Map(actors.map((actor) => [this.#placement.homes.get(actor), actor]));
    for (const [worker, tenant] of this.#tenants) {
      if (tenant === tenants.get(worker)) continue;
      this.#tenants.set(worker, tenants.get(worker));
      this.#introduce(worker);
    }
  }

  /** Starts workers ahead of their first call, so that they all load at once. Those that are cued wait for `ready`. */
  startAll(others: readonly string[] = [], ready?: Promise<void>): void {
    if (this.inline) return;
    // Online, only the server asks a service.
    const unused = (actor: string): unknown =>
      actor === MAIN || (this.#settings.online && this.roleOf(actor) === 'service');
    const handlers = this.#placement.first.filter((actor) => !unused(actor));
    const loader = assetsOf(this.#game).size > 0 ? ['loader'] : [];
    const start = (actors: string[]): void => actors.forEach((actor) => void this.reach(actor).catch(() => undefined));
    start([...others, ...loader]);
    if (ready) ready.then(() => start(handlers)).catch(() => undefined);
    else start(handlers);
  }

  /** The way to call an actor, once its worker is listening. */
  async reach(actor: string): Promise<Call<D>> {
    if (this.#stopped) throw this.#stopped;
    if (!this.#workersByActor.has(actor)) {
      const member = this.#start(actor);
      this.#workersByActor.set(actor, member);
      // A worker that did not start is not kept, so the next call tries another.
      member.call.catch(() => this.#workersByActor.get(actor) === member && this.end(actor));
    }
    return (this.#workersByActor.get(actor) as PooledWorker<D>).call;
  }

  /** The role of an actor that the conductor cues. */
  roleOf(actor: string): CuedRole | undefined {
    return this.#placement.roles.get(actor) ?? (actor.startsWith('broadphase#') ? 'broadphase' : undefined);
  }

  /** A port to an actor that is cued, or the handler itself if it runs on this thread. */
  async connect(actor: string): Promise<Connection> {
    const role = this.roleOf(actor) as CuedRole;
    if (actor === MAIN || this.inline) {
      return this.starting(actor, createCueHandler(role, actor, this.#game, { signal: this.signalOf(actor) }));
    }
    const { port1, port2 } = new MessageChannel();
    await this.answerCues(actor, port2);
    return port1;
  }

  /** Has an actor's worker answer the cues that come on a port. */
  async answerCues(actor: string, port: MessagePort): Promise<void> {
    const call = (await this.reach(actor)) as Call<WorkerApi>;
    await this.starting(actor, call('answerCues', this.roleOf(actor) as CuedRole, actor, port));
  }

  /** Aborts when the actor is next ended. */
  signalOf(actor: string): AbortSignal {
    if (!this.#lifetimes.has(actor)) this.#lifetimes.set(actor, new AbortController());
    return (this.#lifetimes.get(actor) as AbortController).signal;
  }

  /** Puts a deadline on an actor's `start`. */
  starting<T>(actor: string, work: Promise<T>): Promise<T> {
    const fix = 'Check that its `start` returns, or raise `startDeadlineMs` for a slow connection.';
    return this.deadlines.within(
      work,
      (limit) => new Fault(`"${actor}" did not start within ${limit} ms.\n${fix}`, { actor }),
    );
  }

  /** Ends an actor's worker. The next `reach` starts another. */
  end(actor: string, reason: Error = new Fault(`The worker of "${actor}" was replaced.`, { actor })): void {
    const ending = Promise.resolve(this.#workersByActor.get(actor)?.stop(reason));
    this.#workersByActor.delete(actor);
    this.listening.delete(actor);
    this.#lifetimes.get(actor)?.abort();
    this.#lifetimes.delete(actor);
    this.#ending.add(ending);
    void ending.finally(() => this.#ending.delete(ending));
  }

  /** Ends an actor's worker, and waits until its successor is listening. */
  async replace(actor: string): Promise<void> {
    this.end(actor);
    if (actor !== MAIN) await this.reach(actor);
  }

  /** For a conductor's successor: ends the cued workers that do not answer soon, and those that actors had moved to. */
  async endSilent(withinMs: number): Promise<void> {
    for (const [actor, home] of this.#placement.homes) if (home !== actor) this.end(actor);
    const cued = [...this.listening].filter(([actor]) => this.roleOf(actor));
    const silent = new Map(cued);
    let timer: ReturnType<typeof setTimeout> | undefined;
    const answers = cued.map(([actor, call]) =>
      call('ping').then(
        () => silent.delete(actor),
        () => false,
      ),
    );
    await Promise.race([Promise.all(answers), new Promise((resolve) => (timer = setTimeout(resolve, withinMs)))]);
    clearTimeout(timer);
    for (const [actor, call] of silent) if (this.listening.get(actor) === call) this.end(actor);
  }

  /** Causes a fault in an actor's worker, whether or not it is at work. */
  async inject(actor: string, inject: WorkerFault): Promise<void> {
    const { homes, roles } = this.#placement;
    const idle = [...roles.keys(), 'loader'].filter((name) => name !== MAIN);
    checkChoice('worker', actor, [...new Set([...this.workers(), ...idle])]);
    const worker = this.#workersByActor.has(actor) ? actor : (homes.get(actor) ?? actor);
    await ((await this.reach(worker)) as Call<WorkerApi>)('causeFault', inject);
  }

  /** Ends every worker and rejects every call that is waiting on one. */
  async stop(reason: Error): Promise<void> {
    this.#stopped ??= reason;
    this.deadlines.cancel(reason);
    for (const actor of [...this.#workersByActor.keys(), ...this.#lifetimes.keys()]) this.end(actor, reason);
    await Promise.all(this.#ending);
  }

  #nameOf(worker: string): string | undefined {
    return this.#tenants.has(worker) ? this.#tenants.get(worker) : worker;
  }

  #introduce(worker: string): void {
    this.listening
      .get(worker)?.('introduce', this.#nameOf(worker) ?? 'spare')
      .catch(() => undefined);
  }

  #start(actor: string): PooledWorker<D> {
    if (this.inline) {
      return {
        call: Promise.resolve(callDirectly(this.#platform.createWorkerApi(this.signalOf(actor)))),
        stop: () => undefined,
      };
    }
    const notStarted = (detail: string, cause?: Error): Fault =>
      new Fault(`The worker for "${actor}" did not start: ${detail}`, { actor }, cause);
    let fail: (error: Error) => void = () => undefined;
    const thread = this.#platform.startThread(actor, (error) => fail(error));
    const caller = new Caller<D>(thread.endpoint);
    let abandon: (reason: Error) => void = () => undefined;
    const greeted = new Promise<Call<D>>((resolve, reject) => {
      abandon = reject;
      fail = (error): void => reject(notStarted(error.message, error));
      onGreeting(thread.endpoint, (game) => {
        if (game !== fingerprint(this.#game)) {
          return reject(notStarted('it serves another game.\nPass the same game to serve() as to play().'));
        }
        fail = (error): void => {
          fail = (): void => undefined;
          this.#platform.lose(this.#nameOf(actor) ?? actor, error);
          caller.close(error);
        };
        this.listening.set(actor, caller.call as Call<WorkerApi>);
        this.#introduce(actor);
        resolve(caller.call);
      });
    });
    return {
      call: this.deadlines.within(greeted, (limit) =>
        notStarted(
          `it was not ready within ${limit} ms.\n` +
            'Check that its script calls serve(game), or raise `startDeadlineMs` for a slow connection.',
        ),
      ),
      stop(reason) {
        fail = (): void => undefined;
        abandon(reason);
        caller.close(reason);
        return thread.end();
      },
    };
  }
}
