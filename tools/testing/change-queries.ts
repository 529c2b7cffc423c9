import type { Hit } from '../../actors/conductor/debugger/breakpoints.ts';
import type { Debugger } from '../../actors/conductor/debugger/index.ts';
import type { Conductor } from '../../actors/conductor/index.ts';
import type { Breakpoint, EntityLife, ValueChange, ValueId } from '../../actors/protocol/changes.ts';
import { through, type Call } from '../../actors/transports/calls.ts';
import type { AnyComponent } from '../../src/core/definitions/component.ts';
import type { Store } from '../../src/core/definitions/store.ts';
import { MAX_ENTITIES, type Entity } from '../../src/core/values/entity.ts';
import { checkOptions, checkWhole, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';

/** The questions about why a value is so. A path is keys joined by dots, as in `'items.0.count'`, or a list of keys. */
export interface ChangeQueries {
  /**
   * Every change of a component's field or of a store's value in the ticks kept, oldest first, up to now or to the
   * start of `tick`. A component needs `entity`, which is the entity that has that number then, or else last had it.
   */
  changesOf(
    holder: AnyComponent | Store | string,
    path: string | readonly (string | number)[],
    options?: { readonly entity?: Entity; readonly tick?: number },
  ): Promise<ValueChange[]>;
  /** The last of those, if there is one. It replays only as far back as it must. */
  lastChangeOf(
    holder: AnyComponent | Store | string,
    path: string | readonly (string | number)[],
    options?: { readonly entity?: Entity; readonly tick?: number },
  ): Promise<ValueChange | undefined>;
  /** Who has spawned and who has despawned the entity that has this number now or at `tick`, or else last had it. */
  lifeOf(entity: Entity, options?: { readonly tick?: number }): Promise<EntityLife>;
  /** Steps until a tick ends with another value than it began with, and gives the change. Rejects after `maxTicks`. */
  stepUntilChange(
    holder: AnyComponent | Store | string,
    path: string | readonly (string | number)[],
    options?: { readonly entity?: Entity; readonly maxTicks?: number },
  ): Promise<ValueChange>;
  /**
   * Steps until a statechart enters a state, and gives the change of its `value`. With no `entity`, one that runs on
   * entities may do so on any, and the result says on which. Rejects after `maxTicks`.
   */
  stepUntilState(
    statechart: AnyComponent | Store | string,
    state: string,
    options?: { readonly entity?: Entity; readonly maxTicks?: number },
  ): Promise<ValueChange & { readonly entity?: Entity }>;
}

interface Options {
  readonly entity?: Entity;
  readonly tick?: number;
  readonly maxTicks?: number;
}

const MAX_TICKS = 3600;

function nameOf(owner: string, holder: unknown): string {
  if (typeof holder === 'string') return holder;
  const { kind, name } = (holder ?? {}) as { kind?: string; name: string };
  if (kind === 'store' || kind === 'component') return name;
  throw new GameError(`${owner} expects a component, a store or the name of one, but got ${shown(holder)}.`);
}

function keysOf(owner: string, path: unknown): string[] {
  if (typeof path === 'string') return path === '' ? [] : path.split('.');
  if (Array.isArray(path) && path.every((key) => typeof key === 'string' || typeof key === 'number'))
    return path.map(String);
  throw new GameError(`${owner} has ${shown(path)} as its path.\nName the value, as in 'x' or 'items.0.count'.`);
}

/** `notReached` makes the error for what has not happened within some ticks. */
export function changeQueries(
  call: Call<Conductor>,
  notReached: (what: string, ticks: number, hint?: string) => Promise<Error>,
): ChangeQueries {
  const debug: Call<Debugger> = through(through(call, 'inspect'), 'debug');

  /** The debugger's calls do not wait their turn, so this also waits for the calls before it. */
  async function check(owner: string, options: Options, known: (keyof Options)[]): Promise<void> {
    checkOptions(owner, options, known);
    if (options.entity !== undefined) checkWhole(`The entity given to ${owner}`, options.entity, 0, MAX_ENTITIES - 1);
    if (options.maxTicks !== undefined) checkWhole('`maxTicks`', options.maxTicks, 0, Number.MAX_SAFE_INTEGER);
    await call('status');
    if (options.tick !== undefined) await debug('checkKept', owner, options.tick);
  }

  async function valueOf(owner: string, holder: unknown, path: unknown, { entity, tick }: Options): Promise<ValueId> {
    const id = { holder: nameOf(owner, holder), path: keysOf(owner, path) };
    await debug('check', id.holder, id.path, entity !== undefined);
    return entity === undefined ? id : { ...id, of: await debug('identify', entity, tick) };
  }

  async function changes(
    owner: string,
    which: 'all' | 'last',
    holder: unknown,
    path: unknown,
    options: Options = {},
  ): Promise<ValueChange[]> {
    await check(owner, options, ['entity', 'tick']);
    const id = await valueOf(owner, holder, path, options);
    const found = await debug('changes', id, which, options.tick);
    const missing = found.length === 0 && (await debug('missing', id));
    if (!missing || (options.tick !== undefined && (await debug('changes', id, 'last')).length > 0)) return found;
    throw new GameError(`${owner} found no such value in any tick that is kept. ${missing}`);
  }

  async function stepUntil(breakpoint: Breakpoint, maxTicks: number): Promise<Hit | undefined> {
    await debug('breakOn', [breakpoint]);
    try {
      for (let ticks = 0; ticks < maxTicks; ticks++) {
        await call('step', 1);
        const [hit] = await debug('breakOn', [breakpoint]);
        if (hit) return hit;
      }
      return undefined;
    } finally {
      await debug('breakOn', []);
    }
  }

  return {
    changesOf: (holder, path, options) => changes('changesOf()', 'all', holder, path, options),
    lastChangeOf: async (holder, path, options) => (await changes('lastChangeOf()', 'last', holder, path, options))[0],
    async lifeOf(entity, options = {}) {
      checkWhole('The entity given to lifeOf()', entity, 0, MAX_ENTITIES - 1);
      await check('lifeOf()', options, ['tick']);
      return debug('life', await debug('identify', entity, options.tick));
    },
    async stepUntilChange(holder, path, options = {}) {
      await check('stepUntilChange()', options, ['entity', 'maxTicks']);
      const { maxTicks = MAX_TICKS } = options;
      const id = await valueOf('stepUntilChange()', holder, path, options);
      const hit = await stepUntil(id, maxTicks);
      if (hit) return debug('changeOf', hit);
      throw await notReached(
        `${[id.holder, ...id.path].join('.')} did not change`,
        maxTicks,
        await debug('missing', id),
      );
    },
    async stepUntilState(statechart, state, options = {}) {
      await check('stepUntilState()', options, ['entity', 'maxTicks']);
      const { entity, maxTicks = MAX_TICKS } = options;
      const holder = nameOf('stepUntilState()', statechart);
      await debug('checkState', holder, state);
      const { of } =
        entity === undefined ? { of: undefined } : await valueOf('stepUntilState()', holder, 'value', options);
      const hit = await stepUntil({ holder, of, state }, maxTicks);
      if (!hit) throw await notReached(`Statechart "${holder}" did not enter "${state}"`, maxTicks);
      return { ...(await debug('changeOf', hit)), ...(hit.value.of && { entity: hit.value.of.entity }) };
    },
  };
}
