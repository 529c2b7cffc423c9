import type { WriteRefColumn } from '../../src/core/definitions/columns.ts';
import type { AnyComponent } from '../../src/core/definitions/component.ts';
import type { FieldKind } from '../../src/core/definitions/field.ts';
import { targetOf, type Declared, type Target } from '../../src/core/updaters/access.ts';
import type { Updater } from '../../src/core/updaters/updater.ts';
import { checkEntity, type Entity } from '../../src/core/values/entity.ts';
import type { DataRows } from '../../src/core/values/patches.ts';
import type { RunEdits } from '../../src/core/values/run-edits.ts';
import { keys, type Side } from '../../src/core/world/keys.ts';
import { follow, referTo } from '../../src/core/world/reference.ts';
import { payloadsOf, seenFrom, type UnreadEvents } from '../../src/core/world/unread-events.ts';
import type { EventLists } from '../../src/core/world/world.ts';
import { GameError } from '../../src/errors/errors.ts';
import type { Replica } from '../protocol/replica.ts';
import type { ReadGuard } from './read-guard.ts';

/** What the views of one updater are built on. */
export interface ViewSource {
  readonly updater: Updater;
  /** Present in development. */
  readonly guard: ReadGuard | undefined;
  readonly replica: Replica;
  /** Absent in a game that has no store and no `data` field. */
  readonly edits: RunEdits | undefined;
  /** Refuses an entity that belongs to another range of a `parallel` updater. */
  checkOwn(action: string, entity: Entity): Entity;
}

function refuseWrite(label: string): never {
  throw new GameError(`${label} is read-only here.\nDeclare its component with write().`);
}

function refColumn(source: ViewSource, key: string, label: string, writable: boolean): WriteRefColumn {
  const column = source.replica.array(key);
  const generations = source.replica.array<Uint32Array>(keys.generations);
  return Object.freeze({
    get: (entity: Entity) => follow(generations, column[entity]),
    set(entity: Entity, target: Entity | null): void {
      if (!writable) refuseWrite(label);
      column[source.checkOwn(label, entity)] = target === null ? 0 : referTo(generations, checkEntity(label, target));
    },
  });
}

function dataColumn(source: ViewSource, key: string, label: string, writable: boolean): object {
  const { replica, edits } = source;
  return new Proxy(
    {},
    {
      get(_, property): unknown {
        if (typeof property === 'symbol') return undefined;
        const rows = replica.value<DataRows>(key);
        return writable ? edits?.row(key, label, rows, Number(property)) : rows.get(Number(property));
      },
      set(_, property, value): boolean {
        if (!writable) refuseWrite(label);
        edits?.assign(key, label, source.checkOwn(label, Number(property)), value);
        return true;
      },
    },
  );
}

function writes({ accesses }: Updater, { name }: AnyComponent): boolean {
  return Object.values(accesses).some(
    (access) => access.kind === 'write' && access.target.name === name && access.target.kind === 'component',
  );
}

function componentView(source: ViewSource, component: AnyComponent, side: Side, writable: boolean): object {
  const { name, fields } = component;
  // A second, read-only view of what the updater writes has to show those writes.
  const guard = side === 'now' && writes(source.updater, component) ? undefined : source.guard;
  const fix = side === 'past' ? `The past cannot be changed. Write through write(${name}).` : `Declare write(${name}).`;
  const describe = (field: string, kind: FieldKind): PropertyDescriptor => {
    const key = keys.on(side, keys.field(name, field));
    const label = `The field ${name}.${field}`;
    if (kind === 'data') return { value: dataColumn(source, key, label, writable) };
    if (kind === 'ref') return { value: refColumn(source, key, label, writable) };
    const column = source.replica.array(key);
    return guard ? { get: guard.protect(column, `${name}.${field}`, fix) } : { value: column };
  };
  const view = {};
  for (const [field, { kind }] of Object.entries(fields)) {
    Object.defineProperty(view, field, { ...describe(field, kind), enumerable: true });
  }
  return Object.freeze(view);
}

/** Makes the function that gives an access's view for a run. It holds until the replica's layout changes. */
export function viewOf(source: ViewSource, access: Declared): () => unknown {
  const { replica, updater } = source;
  if (access.kind === 'query')
    return access.open(replica, access.side, updater.name, (component) => writes(updater, component));
  if (access.kind === 'all') return access.open(replica);
  if (access.kind === 'event') {
    const [key, unreadKey] = [keys.events(access.name), keys.unreadEvents(updater.name, access.name)];
    return () => {
      const unread = replica.value<UnreadEvents>(unreadKey);
      const latest = seenFrom(updater.stage, replica.value<EventLists>(key));
      return unread.chunks.length > 0 ? payloadsOf(unread).concat(latest) : latest;
    };
  }
  const target = targetOf(access) as Target;
  const side = access.kind === 'past' ? 'past' : 'now';
  if (target.kind === 'component') {
    const view = componentView(source, target, side, access.kind === 'write');
    return () => view;
  }
  const key = keys.on(side, keys.store(target.name));
  if (access.kind !== 'write') return () => replica.value(key);
  return () => source.edits?.store(key, `Store "${target.name}"`, replica.value(key));
}
