import { checkComponent, type AnyComponent } from '../../core/definitions/component.ts';
import type { SidedQuery } from '../../core/updaters/query.ts';
import type { Side } from '../../core/world/keys.ts';
import { listView } from '../../core/world/list-view.ts';
import type { Lookup } from '../../core/world/lookup.ts';
import { Collider, ExtraColliders, PolygonCollider } from '../collisions/collider.ts';
import { readColliders } from '../collisions/colliders.ts';
import { Transform } from '../transform/transform.ts';
import { SpaceView, type Space } from './space-view.ts';

export interface SpaceAccess extends SidedQuery<Space> {
  readonly kind: 'space';
  /** The components that an entity needs to be found. */
  readonly among: readonly AnyComponent[];
  /** The components whose values say where it is. */
  readonly reads: readonly AnyComponent[];
}

/** Declares that an updater asks where colliders are: all of them, or those of entities that have these components. */
export function space(...among: AnyComponent[]): SpaceAccess {
  const needs = {
    side: 'now' as const,
    among: [Transform, Collider, ...among.map((component) => checkComponent('space()', component))],
    reads: [Transform, Collider, ExtraColliders, PolygonCollider],
  };
  const open = (lookup: Lookup, side: Side): (() => Space) => {
    const list = listView(lookup, needs.among, side);
    const view = new SpaceView(() => ({ colliders: readColliders(lookup, side), entities: list() }));
    return () => view.renew();
  };
  return { kind: 'space', ...needs, query: { kind: 'query', title: 'space(…)', ...needs, open } };
}
