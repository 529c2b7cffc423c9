import { checkComponent, type AnyComponent } from '../../core/definitions/component.ts';
import type { QueryPlan, SidedQuery } from '../../core/updaters/query.ts';
import { listView } from '../../core/world/list-view.ts';
import { Collider, ExtraColliders, PolygonCollider } from '../collisions/collider.ts';
import { readColliders } from '../collisions/colliders.ts';
import { GridWall, wallGridKey } from '../collisions/wall-grid.ts';
import { Transform } from '../transform/transform.ts';
import { GridFinder } from './grid-finder.ts';
import { IndexCache } from './index-cache.ts';
import { IndexSupply } from './index-supply.ts';
import { Question } from './question.ts';
import { SpaceView, type Space } from './space-view.ts';
import { TreeFinder } from './tree-finder.ts';
import { WallFinder } from './wall-finder.ts';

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
  const open: QueryPlan<Space>['open'] = (lookup, side, _updater, writes) => {
    const hasWalls = lookup.findValue(wallGridKey(side)) !== undefined;
    const without = hasWalls ? [GridWall] : [];
    const list = listView(lookup, needs.among, side, without);
    const cache = IndexCache.of(lookup, { ...needs, side, without });
    const question = new Question();
    const tree = new TreeFinder(question, () => ({ colliders: readColliders(lookup, side), entities: list() }));
    const finder =
      side === 'now' && needs.reads.some(writes)
        ? tree
        : new GridFinder(question, () => ({ colliders: readColliders(lookup, side), index: cache.current() }), tree);
    const view = new SpaceView(
      question,
      hasWalls ? new WallFinder(question, finder, lookup, { ...needs, side }) : finder,
    );
    return () => view.renew();
  };
  const supplier: QueryPlan['supplier'] = (world, side) => {
    const walls = world.derived?.get(wallGridKey(side));
    const index = IndexSupply.of(world, { ...needs, side, without: walls ? [GridWall] : [] });
    return (feed) => {
      index.supply(feed);
      if (walls) feed.value(walls());
    };
  };
  return { kind: 'space', ...needs, query: { kind: 'query', title: 'space(…)', ...needs, open, supplier } };
}
