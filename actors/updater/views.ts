import { withoutChanges } from '../../src/collision/contact-list.ts';
import { ContactsView } from '../../src/collision/contacts-view.ts';
import { targetOf, type Access, type Target } from '../../src/definitions/access.ts';
import type { AnyComponent } from '../../src/definitions/component.ts';
import { checkEntity, type Entity } from '../../src/definitions/entity.ts';
import type { FieldKind } from '../../src/definitions/field.ts';
import type { Updater } from '../../src/definitions/updater.ts';
import type { WriteRefColumn } from '../../src/definitions/views.ts';
import { GameError } from '../../src/errors.ts';
import { keys, type Side } from '../../src/world/keys.ts';
import type { DataRows } from '../../src/world/patches.ts';
import { follow, referTo } from '../../src/world/reference.ts';
import { payloadsOf, seenFrom, type UnreadEvents } from '../../src/world/unread-events.ts';
import type { EventLists } from '../../src/world/world.ts';
import type { Replica } from '../protocol/replica.ts';
import type { Edits } from './edits.ts';
import { listView } from './list-view.ts';
import type { ReadGuard } from './read-guard.ts';
import { spaceView } from './space-view.ts';

/** What the views of one updater are built on. */
export interface Source {
  readonly updater: Updater;
  /** Present in development. */
  readonly guard: ReadGuard | undefined;
  readonly replica: Replica;
  readonly edits: Edits;
  /** Refuses an entity that belongs to another range of a `parallel` updater. */
  checkOwn(action: string, entity: Entity): Entity;
}

function refuseWrite(label: string): never {
  throw new GameError(`${label} is read-only here.\nDeclare its component with write().`);
}

function refColumn(source: Source, key: string, label: string, writable: boolean): WriteRefColumn {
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

function dataColumn(source: Source, key: string, label: string, writable: boolean): object {
  const { replica, edits } = source;
  return new Proxy(
    {},
    {
      get(_, property): unknown {
        if (typeof property === 'symbol') return undefined;
        const rows = replica.value<DataRows>(key);
        return writable ? edits.row(key, label, rows, Number(property)) : rows.get(Number(property));
      },
      set(_, property, value): boolean {
        if (!writable) refuseWrite(label);
        edits.assign(key, label, source.checkOwn(label, Number(property)), value);
        return true;
      },
    },
  );
}

function componentView(source: Source, component: AnyComponent, side: Side, writable: boolean): object {
  const { name, fields } = component;
  const writes = (access: Access): boolean =>
    access.kind === 'write' && access.target.name === name && access.target.kind === 'component';
  // A second, read-only view of what the updater writes has to show those writes.
  const guard = side === 'now' && Object.values(source.updater.accesses).some(writes) ? undefined : source.guard;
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
export function viewOf(source: Source, access: Access): () => unknown {
  const { replica, updater } = source;
  if (access.kind === 'contacts') {
    const list = replica.array<Float32Array>(keys.contacts(access.a.name, access.b.name));
    const view = new ContactsView(list);
    const hasSeen = (): boolean => replica.value<readonly string[]>(keys.contactsSeenBy).includes(updater.name);
    return () => (hasSeen() ? new ContactsView(withoutChanges(list)) : view.renew());
  }
  if (access.kind === 'space') {
    const view = spaceView(replica, access);
    return () => view.renew();
  }
  if (access.kind === 'all') return listView(replica, access.among, 'now');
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
  return () => source.edits.store(key, `Store "${target.name}"`, replica.value(key));
}
