import { FlatTree } from '../../spatial/flat-tree.ts';
import type { BoxSet } from '../collisions/box-set.ts';
import { ColliderIndex } from '../collisions/collider-index.ts';
import { ColliderShape } from '../collisions/colliders.ts';
import { Probe } from '../collisions/geometry.ts';
import { WallSearch } from '../collisions/wall-grid.ts';
import { travelOf, type BodyColumns } from './body-columns.ts';
import type { MovingBody, Surface } from './moving-body.ts';
import { SIDE } from './sides.ts';

/** An approach that is only the rounding of a move along the surface. */
const PARALLEL = 1e-9;

/** The part of the tick that a move spans, which says where the moving obstacles are meanwhile, if they count. */
export interface Span {
  readonly from: number;
  readonly to: number;
  readonly movers: boolean;
}

/** An obstacle that a search has found. */
export class Hit implements Surface {
  entity = -1;
  normalX = 0;
  normalY = 0;
  polygon = false;
  oneWay = false;
  cornerHeight = Infinity;
  /** It is not static, and has come this far in the tick. */
  moves = false;
  travelX = 0;
  travelY = 0;
  /** From `cast`, the share of the move that is free. From the others, the gap. */
  value = 0;
}

type Visit = (body: MovingBody, probe: Probe) => void;

export const createObstacleIndex = (): ColliderIndex<FlatTree> => new ColliderIndex(() => new FlatTree());

/** The solid colliders that no body can push, static or kinematic, and the questions that a body asks of them. */
export class Obstacles {
  index!: ColliderIndex<FlatTree>;
  walls: WallSearch = new WallSearch();
  readonly #form = new ColliderShape();
  readonly #probe = new Probe();
  /** The one being looked at, and the best so far. */
  #seen = new Hit();
  #best = new Hit();
  #rank = 0;
  #columns!: BodyColumns;
  #ownRadius = 0;
  #moveX = 0;
  #moveY = 0;
  #pace = 0;
  #report: (body: MovingBody, hit: Hit) => void = () => undefined;

  get count(): number {
    return this.index.still.count + this.index.moving.count + this.walls.count;
  }

  refresh(columns: BodyColumns, entities: Uint32Array): void {
    this.#columns = columns;
    this.walls = columns.walls;
    this.index = columns.obstacles;
    const travel = (entity: number, axis: number): number => travelOf(columns, entity, axis);
    this.index.refresh(columns.colliders, entities, { solidOnly: true, travel });
  }

  anyIn(left: number, top: number, right: number, bottom: number): boolean {
    const { still, moving } = this.index;
    return (
      (this.walls.count > 0 && this.walls.search(left, top, right, bottom).length > 0) ||
      (still.count > 0 && still.tree.search(left, top, right, bottom).length > 0) ||
      (moving.count > 0 && moving.tree.search(left, top, right, bottom).length > 0)
    );
  }

  /** The first that a move meets. The next question overwrites it. */
  cast(body: MovingBody, moveX: number, moveY: number, span: Span): Hit | undefined {
    return this.#scan(body, moveX, moveY, span, this.#sweep);
  }

  /** The same, but for those that the body is inside of. */
  castFromInside(body: MovingBody, moveX: number, moveY: number, span: Span): Hit | undefined {
    return this.#scan(
      body,
      moveX,
      moveY,
      span,
      (_, probe) => probe.measure() >= -body.skin && this.#sweep(body, probe),
    );
  }

  /** The one that the body is deepest inside of. */
  deepest(body: MovingBody, span: Span): Hit | undefined {
    return this.#scan(body, 0, 0, span, this.#sound);
  }

  /** Reports each that the body is against or inside of. */
  feel(body: MovingBody, span: Span, report: (body: MovingBody, hit: Hit) => void): void {
    this.#report = report;
    this.#scan(body, 0, 0, span, this.#rest);
  }

  /** How far a body must go along an axis to be clear of the boxes of the static ones that it is inside of. */
  clearance(body: MovingBody, x: number, y: number, span: Span): number {
    let most = 0;
    this.#scan(body, 0, 0, span, (_, probe) => {
      if (this.#form.oneWay || probe.measure() >= -body.skin) return;
      const reach = (x === 0 ? probe.halfHeight : probe.halfWidth) + probe.radius;
      most = Math.max(most, reach - probe.x * x - probe.y * y);
    });
    return most;
  }

  // Only entering the obstacle shrunk by the skin counts. So the side of the next tile in a floor is never hit:
  // a body that slides along does not reach down to it, and one that falls meets a top first.
  readonly #sweep: Visit = (body, probe) => {
    const seen = this.#seen;
    const moveX = this.#moveX - seen.travelX * this.#pace;
    const moveY = this.#moveY - seen.travelY * this.#pace;
    if (probe.measure() < -body.skin) {
      if (this.#form.oneWay || this.#isPassing(body, probe)) return;
      if (moveX * probe.normalX + moveY * probe.normalY < -PARALLEL) this.#consider(-1, this.#describe(0, body));
      return;
    }
    let rank = 0;
    let approach = -(moveX * probe.normalX + moveY * probe.normalY);
    if (probe.distance <= body.skin && approach >= probe.distance && !probe.onCorner && !probe.atCorner(body.skin)) {
      // A face that it already touches stops even a move that is less than the skin.
      const time = Math.max(0, probe.distance / approach);
      if (time * (Math.abs(moveX) + Math.abs(moveY)) > body.skin / 8) rank = time;
      this.#describe(time, body);
    } else {
      probe.shrink(body.skin);
      if (!probe.cast(moveX, moveY)) return;
      approach = -(moveX * probe.normalX + moveY * probe.normalY);
      this.#describe(Math.max(0, (rank = probe.time) - probe.depthOfShrunk(body.skin) / approach), body);
    }
    if (approach > PARALLEL && (!this.#form.oneWay || body.sideAt(seen) === SIDE.DOWN)) this.#consider(rank, seen);
  };

  readonly #sound: Visit = (body, probe) => {
    const distance = probe.measure();
    if (distance >= -body.skin / 2 || this.#isPassing(body, probe)) return;
    const seen = this.#describe(distance, body);
    // Rounding alone must not sink a body through a one-way slope.
    if (!this.#form.oneWay || (distance >= -body.skin && body.sideAt(seen) === SIDE.DOWN))
      this.#consider(distance, seen);
  };

  readonly #rest: Visit = (body, probe) => {
    if (probe.measure() > body.skin || probe.atCorner(body.skin)) return;
    const seen = this.#describe(probe.distance, body);
    const onTop = body.sideAt(seen) === SIDE.DOWN && probe.distance >= -body.skin && body.velocityY >= 0;
    // Where two slopes meet, a body can be within its skin of a corner or a buried side, which it never runs into.
    const seam = body.nearPolygon && probe.distance >= (probe.onCorner ? -body.skin : body.skin / 4);
    if (onTop || !(seam || this.#form.oneWay)) this.#report(body, seen);
  };

  /** A moving obstacle that has squeezed its way past a body's middle goes on through it. */
  #isPassing(body: MovingBody, { distance }: Probe): boolean {
    return body.wasSqueezed && this.#seen.moves && distance < -body.halfSize;
  }

  #describe(value: number, body: MovingBody): Hit {
    const [seen, probe] = [this.#seen, this.#probe];
    seen.entity = this.#form.entity;
    seen.normalX = probe.normalX;
    seen.normalY = probe.normalY;
    const onCorner = probe.onCorner && this.#ownRadius > 0 && this.#form.radius === 0;
    // The corner of a box at the end of a slope is part of that slope.
    seen.polygon = this.#form.polygon !== undefined || (onCorner && body.nearPolygon);
    seen.cornerHeight = onCorner ? this.#ownRadius * (1 + probe.normalY) : Infinity;
    seen.oneWay = this.#form.oneWay;
    seen.value = value;
    return seen;
  }

  /** The lowest rank wins. Ties are broken so that the order in which the tree gives them has no bearing. */
  #consider(rank: number, seen: Hit): void {
    const best = this.#best;
    if (rank > this.#rank) return;
    const order = seen.normalY - best.normalY || seen.entity - best.entity || seen.normalX - best.normalX;
    if (rank === this.#rank && order >= 0) return;
    this.#rank = rank;
    this.#best = seen;
    this.#seen = best;
  }

  /** Probes each of a body's colliders against each obstacle near its move, as that stands when the span starts. */
  #scan(body: MovingBody, moveX: number, moveY: number, span: Span, visit: Visit): Hit | undefined {
    const { still, moving } = this.index;
    this.#rank = Infinity;
    this.#moveX = moveX;
    this.#moveY = moveY;
    this.#pace = span.to - span.from;
    for (let n = 0; n < body.forms.count; n++) {
      if (this.walls.count > 0) this.#scanSet(body, body.forms.list[n], undefined, 0, visit);
      if (still.count > 0) this.#scanSet(body, body.forms.list[n], still, 0, visit);
      if (moving.count > 0 && span.movers) this.#scanSet(body, body.forms.list[n], moving, 1 - span.from, visit);
    }
    return this.#rank < Infinity ? this.#best : undefined;
  }

  /** Without a set, it scans the walls. */
  #scanSet(body: MovingBody, own: ColliderShape, set: BoxSet<FlatTree> | undefined, back: number, visit: Visit): void {
    const x = body.x + own.x + this.#moveX / 2;
    const y = body.y + own.y + this.#moveY / 2;
    const reachX = own.halfWidth + own.radius + Math.abs(this.#moveX) / 2 + 2 * body.skin;
    const reachY = own.halfHeight + own.radius + Math.abs(this.#moveY) / 2 + 2 * body.skin;
    const found = (set?.tree ?? this.walls).search(x - reachX, y - reachY, x + reachX, y + reachY);
    if (found.length > 1) found.sort();
    const { colliders } = this.#columns;
    const { polygons } = colliders;
    if (polygons?.size) body.nearPolygon ||= found.some((box) => polygons.has(set ? set.entities[box] : box));
    const moves = set === this.index.moving;
    this.#ownRadius = own.radius;
    for (let n = 0; n < found.length; n++) {
      const other = set ? set.load(this.#form, colliders, found[n]) : this.#form.load(colliders, found[n], 0);
      if (!other.solid || !own.meets(other) || (other.oneWay && body.dropsThrough)) continue;
      const seen = this.#seen;
      seen.moves = moves;
      seen.travelX = moves ? travelOf(this.#columns, other.entity, 0) : 0;
      seen.travelY = moves ? travelOf(this.#columns, other.entity, 1) : 0;
      const probe = own.against(other, this.#probe);
      probe.x += body.x + seen.travelX * back;
      probe.y += body.y + seen.travelY * back;
      visit(body, probe);
    }
  }
}
