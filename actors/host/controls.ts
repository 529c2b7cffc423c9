import type { Stage } from '../../machines/frame.ts';
import type { Component, Row } from '../../src/definitions/component.ts';
import { checkEmission, type Emission } from '../../src/definitions/event.ts';
import type { Fields } from '../../src/definitions/field.ts';
import type { Frozen } from '../../src/definitions/plain.ts';
import type { Store } from '../../src/definitions/store.ts';
import { GameError } from '../../src/errors.ts';
import { shown } from '../../src/text/names.ts';
import type { Conductor, Status } from '../conductor/index.ts';
import type { Settings, Transport } from '../protocol/settings.ts';
import type { Call } from '../transports/calls.ts';

/** What `play` and `simulate` both give. Calls take effect in the order they are made. */
export interface Controls {
  readonly transport: Transport;
  readonly threads: number;
  readonly seed: number;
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
  read<T = unknown>(name: string): Promise<T>;
  /** Emits an event from outside the game, as from a button. Its readers see it in the next tick. */
  emit(event: Emission): Promise<void>;
  /** The leaves of the scene's quadtree as `minX, minY, maxX, maxY` each, for drawing. */
  quadtreeLeaves(): Promise<Float32Array>;
  /** Ends every worker. Calls that are under way, and later ones, reject. */
  stop(): Promise<void>;
}

export const stoppedError = (): GameError =>
  new GameError('The engine was stopped.\nAwait its calls before stop(), or start a new one.');

/** Passes calls to the conductor one at a time, in order. */
export function inTurn(call: Call<Conductor>, isStopped: () => boolean): Call<Conductor> {
  let last: Promise<unknown> = Promise.resolve();
  return (method, ...args) => {
    const result = last.then(() => (isStopped() ? Promise.reject(stoppedError()) : call(method, ...args)));
    last = result.catch(() => undefined);
    return result;
  };
}

async function read(call: Call<Conductor>, what: string | Store | Component): Promise<unknown> {
  if (typeof what === 'string') return call('read', what);
  if (what?.kind === 'store') return call('read', what.name, what.initial);
  if (what?.kind === 'component') return call('read', what.name, []);
  throw new GameError(`read() expects a component, a store or the name of one, but got ${shown(what)}.`);
}

export function createControls(
  call: Call<Conductor>,
  { transport, threads, seed }: Settings,
  host: Pick<Controls, 'workers' | 'stop'>,
): Controls {
  return {
    transport,
    threads,
    seed,
    ...host,
    step: (ticks = 1) => call('step', ticks),
    stepStage: () => call('stepStage'),
    status: () => call('status'),
    emit: async (event) => call('send', checkEmission('emit', event)),
    quadtreeLeaves: () => call('quadtreeLeaves'),
    hash: () => call('hash'),
    read: ((what: string | Store | Component) => read(call, what)) as Controls['read'],
  };
}
