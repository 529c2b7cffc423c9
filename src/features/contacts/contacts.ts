import { checkComponent, type AnyComponent } from '../../core/definitions/component.ts';
import { feature } from '../../core/feature-api/feature.ts';
import type { Query, QueryPlan } from '../../core/updaters/query.ts';
import { keys } from '../../core/world/keys.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import type { Pairs } from '../../core/world/pair-list.ts';
import { bodies } from '../bodies/body.ts';
import { Collider, ExtraColliders } from '../collisions/collider.ts';
import { Transform } from '../transform/transform.ts';
import { ContactsView, type Contacts } from './contacts-view.ts';
import { withoutChanges } from './update-contacts.ts';

export interface ContactAccess extends Query<Contacts> {
  readonly kind: 'contacts';
  readonly a: AnyComponent;
  readonly b: AnyComponent;
}

// The physics stages find contacts and move bodies, and are loaded as one.
feature('contacts', { components: [Collider, ExtraColliders], features: [bodies] });

function openContacts(lookup: Lookup, key: string, updater: string): () => Contacts {
  const list = lookup.findArray(key) as Float32Array;
  const view = new ContactsView(list);
  const hasSeen = (): boolean | undefined => lookup.findValue<readonly string[]>(keys.pairsSeenBy)?.includes(updater);
  return () => (hasSeen() ? new ContactsView(withoutChanges(list)) : view.renew());
}

/** Declares that an updater reads the contacts between entities that have `a` and entities that have `b`, or any. */
export function contacts(...between: [a?: AnyComponent, b?: AnyComponent]): ContactAccess {
  const [a = Transform, b = Transform] = between.map((component) => checkComponent('contacts()', component));
  const pairs: Pairs = { name: `contacts of ${a.name} and ${b.name}`, between: [a, b] };
  const query: QueryPlan<Contacts> = {
    ...{ kind: 'query', title: 'contacts(…)', side: 'now', among: [], reads: [] },
    pairs,
    supplier(world) {
      const list = world.pairList(pairs);
      return (feed) => {
        feed.value(world.pairsSeenBy.now);
        feed.read(list.column.now, 0, list.records('now').length);
      };
    },
    open: (lookup, _, updater) => openContacts(lookup, keys.pairs(a.name, b.name), updater),
  };
  return { kind: 'contacts', a, b, query };
}
