import type { Game } from '../../../src/core/game/game.ts';
import { forEachBit, hasBit } from '../../../src/core/world/bits.ts';
import type { World } from '../../../src/core/world/world.ts';
import { ColliderIndex } from '../../../src/features/collisions/collider-index.ts';
import { Collider } from '../../../src/features/collisions/collider.ts';
import { readColliders, type Colliders } from '../../../src/features/collisions/colliders.ts';
import { Transform } from '../../../src/features/transform/transform.ts';
import { FlatTree } from '../../../src/spatial/flat-tree.ts';
import type { Cue } from '../../protocol/cue.ts';
import { Replica } from '../../protocol/replica.ts';
import { Feed } from '../../transports/feed.ts';
import { ColliderData } from '../tick/physics/collider-data.ts';

/** Every collider as of the last swap, read on the conductor's own thread. */
export function pastColliders(world: World): { colliders: Colliders; entities: Uint32Array } {
  const [feed, colliderData, replica, cue] = [new Feed(true), new ColliderData(world), new Replica(), {} as Cue];
  colliderData.supplyPlaces(feed, 'past');
  colliderData.supplyShapes(feed, 'past');
  feed.seal(cue);
  replica.receive(cue);
  const entities: number[] = [];
  const placed = world.table(Transform).members.past.array;
  forEachBit(world.table(Collider).members.past.array, (entity) => hasBit(placed, entity) && entities.push(entity));
  return { colliders: readColliders(replica, 'past'), entities: Uint32Array.from(entities) };
}

/** The leaves of the scene's quadtrees over all colliders at the last swap, as one thread builds them. */
export function quadtreeLeaves(world: World, game: Game): Float32Array {
  const { colliders, entities } = pastColliders(world);
  const index = new ColliderIndex(() => new FlatTree(game.scenes[world.scene.past.value].quadtree));
  index.refresh(colliders, entities);
  const [moving, still] = [index.moving, index.still].map(({ count, tree }) => (count > 0 ? tree.leaves() : []));
  return Float32Array.from([...moving, ...still]);
}
