import { keys } from '../../src/core/world/keys.ts';
import { ExtraColliders, PolygonCollider } from '../../src/features/collisions/collider.ts';
import { readColliders, type Colliders } from '../../src/features/collisions/colliders.ts';
import type { Replica } from '../protocol/replica.ts';

const EXTRAS = keys.field(ExtraColliders.name, 'list');
const POLYGONS = keys.field(PolygonCollider.name, 'points');

/** The colliders' columns in a replica. Looking them all up would be a tenth of a small world's tick. */
export class ColliderColumns {
  #layout = -1;
  #colliders: Colliders | undefined;

  /** Gives the same object until any array of the replica, or any rows of the colliders, are replaced. */
  in(replica: Replica): Colliders {
    const known = this.#layout === replica.layout ? this.#colliders : undefined;
    if (known && known.extras === replica.findValue(EXTRAS) && known.polygons === replica.findValue(POLYGONS))
      return known;
    this.#layout = replica.layout;
    return (this.#colliders = readColliders(replica, 'now'));
  }
}
