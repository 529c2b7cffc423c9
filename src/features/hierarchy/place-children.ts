import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { cos, sin } from '../../math/trig.ts';
import { Transform } from '../transform/transform.ts';
import type { ChildOf } from './child-of.ts';
import { visitParentsFirst } from '../transform/parents-first.ts';

type Poses = Readonly<Record<keyof typeof Transform.fields, Record<Entity, number>>>;

const posesOf = ({ x, y, rotation, scaleX, scaleY }: Poses): Poses => ({ x, y, rotation, scaleX, scaleY });

function compose(poses: Poses, local: Poses, child: Entity, parent: Entity): void {
  const angle = poses.rotation[parent];
  const scaleX = poses.scaleX[parent];
  const scaleY = poses.scaleY[parent];
  const x = local.x[child] * scaleX;
  const y = local.y[child] * scaleY;
  const cosine = angle === 0 ? 1 : cos(angle);
  const sine = angle === 0 ? 0 : sin(angle);
  poses.x[child] = poses.x[parent] + (x * cosine - y * sine);
  poses.y[child] = poses.y[parent] + (x * sine + y * cosine);
  // In a mirror, what turns clockwise is seen to turn the other way.
  poses.rotation[child] = angle + (scaleX * scaleY < 0 ? -local.rotation[child] : local.rotation[child]);
  poses.scaleX[child] = scaleX * local.scaleX[child];
  poses.scaleY[child] = scaleY * local.scaleY[child];
}

/** Writes every child's `Transform`, and despawns the orphans. */
export function placeChildren({ entities, read, write, has, despawn }: StepContext, link: typeof ChildOf): void {
  const poses = posesOf(write(Transform));
  const local = posesOf(read(link));
  const { parent: parents, keep } = read(link);
  const above = (child: Entity): Entity | null => {
    const parent = parents.get(child);
    return parent !== null && has(parent, link) ? parent : null;
  };
  visitParentsFirst(entities, above, (child) => {
    // Followed anew, because the parent may just have been despawned as an orphan itself.
    const parent = parents.get(child);
    if (parent === null) {
      if (!keep[child]) despawn(child);
    } else if (has(child, Transform) && has(parent, Transform)) {
      compose(poses, local, child, parent);
    }
  });
}
