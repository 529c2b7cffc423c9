import type { Stage } from '../../../machines/stages.ts';
import type { Component, Row } from '../../../src/core/definitions/component.ts';
import { checkEmission, type Emission } from '../../../src/core/definitions/event.ts';
import type { Fields } from '../../../src/core/definitions/field.ts';
import type { Store } from '../../../src/core/definitions/store.ts';
import type { MapQuery } from '../../../src/core/game/map-spawning.ts';
import type { Entity } from '../../../src/core/values/entity.ts';
import type { Frozen } from '../../../src/core/values/plain.ts';
import { shown } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import type { Conductor } from '../../conductor/index.ts';
import { isWorkerFault, type Injection } from '../../protocol/injection.ts';
import type { Settings, Transport } from '../../protocol/settings.ts';
import type { Status } from '../../protocol/status.ts';
import type { Call } from '../../transports/calls.ts';
import type { WorkerApi } from '../workers/worker-api.ts';
import type { WorkerPool } from '../workers/worker-pool.ts';
import { createInputControls, type InputControls } from './input-controls.ts';
import type { ListenerControls, Listeners } from './listeners.ts';

/** What `play` and `simulate` both give. Calls take effect in the order they are made. */
export interface Controls extends InputControls, ListenerControls {
  readonly transport: Transport;
  readonly threads: number;
  /** The names of the actors that have a worker of their own. */
  workers(): string[];
  /** Pauses if need be, and runs ticks as fast as it can: one by default. Rejects with a `Fault` if an actor fails. */
  step(ticks?: number): Promise<void>;
  /** Pauses if need be, runs the next stage and gives its name. */
  stepStage(): Promise<Stage>;
  status(): Promise<Status>;
  /** A digest of the whole state, the same on every transport and in every JavaScript engine. */
  hash(): Promise<string>;
  /** A store's value. */
  read<T extends object>(store: Store<T>): Promise<Frozen<T>>;
  /** A component's rows as `{ entity, …fields }`, ascending. */
  read<F extends Fields>(component: Component<F>): Promise<Row<F>[]>;
  /** One entity's row, if it has the component. */
  read<F extends Fields>(component: Component<F>, entity: Entity): Promise<Row<F> | undefined>;
  /** A map's cells, as they are when this is called. */
  read<T>(tiles: MapQuery<unknown, T>): Promise<T>;
  read<T = unknown>(name: string, entity?: Entity): Promise<T>;
  /** Emits an event from outside the game, as from a button. Its readers see it in the next tick. */
  emit(event: Emission): Promise<void>;
  /** The leaves of the scene's quadtree as `minX, minY, maxX, maxY` each, for drawing. */
  quadtreeLeaves(): Promise<Float32Array>;
  /** The whole simulation as of the last tick's end. It also serves as a saved game. */
  snapshot(): Promise<Uint8Array>;
  /** Goes on from a snapshot. If that is refused, the game is untouched. */
  restore(snapshot: Uint8Array): Promise<void>;
  /** The ticks that are kept, for the `replay` option. */
  recording(): Promise<Uint8Array>;
  /** Goes to the start of a tick that is kept. The later ones stay, and stepping on replays them. */
  seek(tick: number): Promise<void>;
  /** Goes to the start of a tick that is kept and forgets the later ones, so that the game goes on with new input. */
  rewind(tick: number): Promise<void>;
  /** Causes a fault on purpose, to see the engine come through it. */
  inject(injection: Injection): Promise<void>;
  /** Ends every worker. Calls that are under way, and later ones, reject. */
  stop(): Promise<void>;
}

/** The key under which the engine's own tools find the way to the conductor. */
export const CONDUCTOR = Symbol.for('stagecue.conductor');

/** The same for the way to its storage. */
export const STORAGE = Symbol.for('stagecue.storage');

export const stoppedError = (): GameError =>
  new GameError('The engine was stopped.\nAwait its calls before stop(), or start a new one.');

/** Passes calls to the conductor one at a time, in order. */
export function inTurn(call: Call<Conductor>, isStopped: () => boolean): Call<Conductor> {
  let last: Promise<unknown> = Promise.resolve();
  let lastFrame: unknown[] | undefined;
  return (method, ...args) => {
    // The inspector looks on while a long call is under way, and changes nothing. A start waits for a match's news.
    if (method === 'inspect' || method === 'online') return call(method, ...args);
    // Frames that wait in a row cost one rollback: each is told that it is `followed`.
    if (lastFrame && method === 'setInput') lastFrame[3] = true;
    lastFrame = method === 'setInput' ? args : undefined;
    const result = last.then(() => (isStopped() ? Promise.reject(stoppedError()) : call(method, ...args)));
    last = result.catch(() => undefined);
    return result;
  };
}

async function read(call: Call<Conductor>, what: string | Store | Component | MapQuery): Promise<unknown> {
  if (typeof what === 'string') return call('read', what);
  if (what?.kind === 'store') return call('read', what.name, what.initial);
  if (what?.kind === 'tiles') return what.answer(await call('read', what.query.value!.name));
  if (what?.kind === 'component') return call('read', what.name, []);
  throw new GameError(`read() expects a component, a store or the name of one, but got ${shown(what)}.`);
}

export const readThrough = (call: Call<Conductor>): Controls['read'] =>
  (async (what: string | Store | Component, entity?: Entity) => {
    const value = await read(call, what);
    return entity === undefined ? value : (value as Row<Fields>[]).find((row) => row.entity === entity);
  }) as Controls['read'];

export function createControls(
  call: Call<Conductor>,
  { transport, threads }: Settings,
  pool: Pick<WorkerPool<WorkerApi>, 'workers' | 'inject'>,
  listeners: Listeners,
  stop: () => Promise<void>,
): Controls {
  return {
    transport,
    threads,
    ...{ [CONDUCTOR]: call },
    stop: () => (listeners.clear(), stop()),
    ...listeners.controls(call),
    workers: () => pool.workers(),
    snapshot: () => call('snapshot'),
    restore: (bytes) => call('restore', bytes),
    recording: () => call('recording'),
    seek: (tick) => call('seek', tick),
    rewind: (tick) => call('rewind', tick),
    ...createInputControls(call),
    async inject(injection) {
      const { kind, actor, ...rest } = { ...injection };
      const atOnce =
        actor !== undefined && isWorkerFault(kind) && Object.keys(rest).length === 0 && transport !== 'inline';
      await (atOnce ? pool.inject(actor, kind) : call('inject', injection ?? null));
    },
    step: (ticks = 1) => call('step', ticks),
    stepStage: () => call('stepStage'),
    status: () => call('status'),
    emit: async (event) => call('send', checkEmission('emit', event)),
    quadtreeLeaves: () => call('quadtreeLeaves'),
    hash: () => call('hash'),
    read: readThrough(call),
  };
}
