import type { PhysicsContext } from '../../actors/index.ts';
import type { Entity } from '../../src/index.ts';
import { checkNumbers } from './check.ts';
import type { Library } from './library.ts';
import type { Simulation } from './simulation.ts';
import type { Data } from './declared-data.ts';

/** Reading a contact out of Rapier costs more than finding it, so only those that may be read are. */
export function reportContacts({ ground, colliders }: Simulation, { watched, touch }: PhysicsContext): void {
  const { world, scale } = ground;
  const entities = new Set(watched());
  for (const a of entities) {
    if (!colliders.records.has(a)) continue;
    const own = colliders.of(ground, a);
    const others = (visit: (other: Library.Collider, b: Entity) => void) => (other: Library.Collider) => {
      const b = colliders.entities.get(other?.handle);
      if (b !== undefined && (b > a || !entities.has(b))) visit(other, b);
    };
    const pressing = others((other, b) =>
      world.contactPair(own, other, (manifold, flipped) => {
        let depth = -Infinity;
        for (let n = manifold.numSolverContacts() - 1; n >= 0; n--)
          depth = Math.max(depth, -manifold.solverContactDist(n));
        if (depth === -Infinity) return;
        const { x, y } = manifold.normal();
        const sign = flipped ? -1 : 1;
        touch(a, b, { normalX: sign * x, normalY: sign * y, depth: Math.max(0, depth) * scale, blocked: true });
      }),
    );
    const overlapping = others((other, b) => {
      if (!world.intersectionPair(own, other)) return;
      // They overlapped as the step began, and may have parted in it.
      const { normal1, distance = 0 } = own.contactCollider(other, Infinity) ?? {};
      touch(a, b, { normalX: normal1?.x || 0, normalY: normal1?.y || 0, depth: Math.max(0, -distance || 0) * scale });
    });
    world.contactPairsWith(own, pressing);
    world.intersectionPairsWith(own, overlapping);
  }
}

export function castRays({ ground, bodies, colliders }: Simulation, { rays, ray, at, child }: Data): void {
  const { rapier, world, scale } = ground;
  for (const e of rays) {
    const [x, y] = [at.x[e] + ray.offsetX[e], at.y[e] + ray.offsetY[e]];
    checkNumbers('RigidRay', e, { x: ray.x[e], y: ray.y[e], startX: x, startY: y });
    const owner = [e, child.parent.get(e) ?? e].find((entity) => bodies.records.has(entity));
    const hit = world.castRayAndGetNormal(
      new rapier.Ray({ x: x / scale, y: y / scale }, { x: ray.x[e] / scale, y: ray.y[e] / scale }),
      1,
      true,
      rapier.QueryFilterFlags.EXCLUDE_SENSORS,
      (0xffff0000 | ray.mask[e]) >>> 0,
      colliders.records.has(e) ? colliders.of(ground, e) : undefined,
      owner === undefined ? undefined : bodies.of(ground, owner),
    );
    const share = hit?.timeOfImpact ?? 1;
    ray.hit.set(e, hit ? (colliders.entities.get(hit.collider.handle) ?? null) : null);
    ray.hitX[e] = x + share * ray.x[e];
    ray.hitY[e] = y + share * ray.y[e];
    ray.normalX[e] = hit?.normal.x || 0;
    ray.normalY[e] = hit?.normal.y || 0;
  }
}
