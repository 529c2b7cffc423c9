import type { Entity } from '../../core/values/entity.ts';
import { cos } from '../../math/trig.ts';
import { restSpeedOf } from './body-columns.ts';
import { BodyForms, type BodySet } from './body-set.ts';
import { SIDE, sideOf } from './sides.ts';

/** About 87 degrees: nothing steeper is walked on. */
const LEAST_COSINE = 0.05;

/** Where a body meets an obstacle. The normal points at the body. */
export interface Surface {
  readonly normalX: number;
  readonly normalY: number;
  readonly polygon: boolean;
  /** For the corner of an obstacle against a round body, how far it is above the body's lowest point. */
  readonly cornerHeight: number;
}

/** The one body that is being moved among the obstacles. */
export class MovingBody {
  slot = 0;
  entity: Entity = 0;
  x = 0;
  y = 0;
  velocityX = 0;
  velocityY = 0;
  bounce = 0;
  restSpeed = 0;
  skin = 0;
  /** Half of its width or height, whichever is less. */
  halfSize = 0;
  stepHeight = 0;
  /** Gravity pulls it down, so that it keeps its footing on slopes and steps. */
  walks = false;
  /** It stood on a floor in the last tick, or has met one in this. */
  grounded = false;
  /** A search has come near one. */
  nearPolygon = false;
  dropsThrough = false;
  wasSqueezed = false;
  readonly forms = new BodyForms();
  #maxSlope = NaN;
  #cosine = 1;

  /** The cosine of the steepest slope that is a floor. */
  get cosine(): number {
    return this.#cosine;
  }

  /** Puts it where it starts. */
  load(bodies: BodySet, slot: number): this {
    const { columns, starts, velocities, bounds } = bodies;
    const { body } = columns;
    const e = bodies.entities[slot];
    this.slot = slot;
    this.entity = e;
    this.x = starts[2 * slot];
    this.y = starts[2 * slot + 1];
    this.velocityX = velocities[2 * slot];
    this.velocityY = velocities[2 * slot + 1];
    this.bounce = body.bounce[e];
    this.restSpeed = restSpeedOf(columns, e);
    this.skin = bodies.skin(slot);
    this.halfSize = Math.min(bounds[4 * slot + 2], bounds[4 * slot + 3]);
    this.walks = columns.gravity.y * body.gravityScale[e] > 0;
    this.stepHeight = this.walks ? body.stepHeight[e] : 0;
    this.grounded = body.onFloor[e] !== 0 && this.velocityY >= 0;
    this.nearPolygon = false;
    this.dropsThrough = body.dropThrough[e] !== 0;
    this.wasSqueezed = body.squeezed[e] !== 0;
    if (body.maxSlope[e] !== this.#maxSlope) {
      this.#maxSlope = body.maxSlope[e];
      this.#cosine = Math.max(LEAST_COSINE, cos(this.#maxSlope) - 1e-6);
    }
    this.forms.load(columns, e);
    return this;
  }

  /** Whether it would stand on a surface without sliding, and move along it at its own speed across. */
  walksOn({ normalY, polygon, cornerHeight }: Surface): boolean {
    if (!this.walks) return false;
    if (this.stepHeight > 0 && cornerHeight <= this.stepHeight + this.skin) return normalY < -LEAST_COSINE;
    return polygon && -normalY >= this.#cosine;
  }

  /** Whether a surface is a slope that it must not get up by walking at it. */
  isTooSteep(surface: Surface): boolean {
    return this.walks && this.#maxSlope > 0 && surface.polygon && surface.normalY < 0 && !this.walksOn(surface);
  }

  /** Its side that a surface is on. */
  sideAt(surface: Surface): number {
    const { normalX, normalY, polygon } = surface;
    if (this.walksOn(surface) || (polygon && -normalY >= this.#cosine)) return SIDE.DOWN;
    return sideOf(-normalX, polygon && normalY < 0 ? 0 : -normalY);
  }
}
