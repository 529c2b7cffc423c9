import { TRAIT, type BodySet } from './body-set.ts';
import { letGo } from './drop-through.ts';
import { leaveMoving, leaveStatic } from './escape.ts';
import { MovingBody } from './moving-body.ts';
import { ObstacleMap } from './obstacle-map.ts';
import { Obstacles, type Hit, type Span } from './obstacles.ts';
import { AT_END, STATIC_ONLY, Slider, THROUGHOUT } from './slide.ts';
import type { WallConstraints } from './wall-constraints.ts';
import { WallTouches } from './wall-touches.ts';

const { NO_COLLIDER } = TRAIT;

/** Moves the bodies among the obstacles: first each by itself, and then as far as the others push it. */
export class ObstacleMoves {
  readonly touches = new WallTouches();
  /** The slots that were taken out of a static obstacle, and so start somewhere else. */
  readonly shifted: number[] = [];
  readonly #bodies: BodySet;
  readonly #walls: WallConstraints;
  readonly #obstacles = new Obstacles();
  readonly #slider = new Slider(this.#obstacles);
  readonly #map = new ObstacleMap();
  readonly #body = new MovingBody();
  /** The move that each made by itself. A push is swept from its end. */
  #own = new Float64Array(0);
  /** How far each can be pushed along either axis and surely meet nothing, or -1. */
  #room = new Float32Array(0);

  constructor(bodies: BodySet, walls: WallConstraints) {
    this.#bodies = bodies;
    this.#walls = walls;
  }

  moveEach(others: Uint32Array): void {
    const bodies = this.#bodies;
    const { count, moves, traits, bounds } = bodies;
    const obstacles = this.#obstacles;
    this.touches.count = this.shifted.length = 0;
    obstacles.refresh(bodies.columns, others);
    if (obstacles.count === 0) return;
    this.#map.build(bodies, [obstacles.index.still, obstacles.index.moving]);
    if (this.#own.length < 2 * count)
      [this.#own, this.#room] = [new Float64Array(moves.length), new Float32Array(moves.length)];
    for (let slot = 0; slot < count; slot++) {
      const room = traits[slot] & NO_COLLIDER ? Infinity : bounds[4 * slot + 2] / 2;
      const near = room < Infinity && this.#isNear(slot, room);
      this.#room[slot] = near ? -1 : room;
      if (near) this.#move(slot);
    }
    this.#own.set(moves.subarray(0, 2 * count));
  }

  /** Constrains each body that `linked` marks by what it rests against. */
  constrainResting(linked: Uint8Array): void {
    for (let index = 0; index < this.touches.count; index++) {
      const { slot, normalX, normalY, walked, moves, resting, gap } = this.touches.list[index];
      if (!resting || !linked[slot]) continue;
      // What is inside an obstacle is kept only from going deeper.
      this.#constrain(
        slot,
        normalX,
        normalY,
        walked,
        moves,
        Math.max(0, gap),
        this.#own[2 * slot],
        this.#own[2 * slot + 1],
      );
    }
  }

  /** Constrains each body by what it is being pushed into: all of them, or those that `among` marks. */
  constrainPushed(among?: Uint8Array): void {
    for (let slot = 0; this.#obstacles.count > 0 && slot < this.#bodies.count; slot++) {
      if ((!among || among[slot] !== 0) && this.#isPushedNear(slot)) this.#push(slot, AT_END, this.#constrainHit);
    }
  }

  /** Cuts each push down to what the static obstacles let it be. Gives whether any was. */
  sweepPushes(): boolean {
    let cut = false;
    const { count, starts, moves } = this.#bodies;
    for (let slot = 0; this.#obstacles.count > 0 && slot < count; slot++) {
      if (!this.#isPushedNear(slot)) continue;
      const body = this.#push(slot, STATIC_ONLY);
      const [x, y] = [body.x - starts[2 * slot], body.y - starts[2 * slot + 1]];
      cut ||= Math.abs(x - moves[2 * slot]) + Math.abs(y - moves[2 * slot + 1]) > body.skin;
      moves[2 * slot] = x;
      moves[2 * slot + 1] = y;
    }
    return cut;
  }

  /** Changes a move from the start to what the obstacles let a body make of it. Gives whether it stayed as it was. */
  fit(slot: number, move: { x: number; y: number }, movers: boolean): boolean {
    if (this.#obstacles.count === 0) return true;
    const body = this.#body.load(this.#bodies, slot);
    const { x, y } = body;
    body.bounce = body.stepHeight = 0;
    this.#slider.slide(body, move.x, move.y, movers ? THROUGHOUT : STATIC_ONLY);
    if (Math.abs(body.x - x - move.x) + Math.abs(body.y - y - move.y) <= body.skin / 8) return true;
    move.x = body.x - x;
    move.y = body.y - y;
    return false;
  }

  /** Brings the touches up to date for the bodies that have been pushed. */
  feelAfterPushes(): void {
    if (this.#obstacles.count === 0) return;
    const bodies = this.#bodies;
    const { list, count } = this.touches;
    const [{ moves }, own] = [bodies, this.#own];
    let kept = 0;
    for (let index = 0; index < count; index++) {
      const touch = list[index];
      const { slot, normalX, normalY } = touch;
      const away = (moves[2 * slot] - own[2 * slot]) * normalX + (moves[2 * slot + 1] - own[2 * slot + 1]) * normalY;
      if (touch.resting ? this.#isPushed(slot) : away > 2 * bodies.skin(slot) && !touch.walked) continue;
      list[index] = list[kept];
      list[kept++] = touch;
    }
    this.touches.count = kept;
    for (let slot = 0; slot < bodies.count; slot++) {
      if (!this.#isPushedNear(slot)) continue;
      const body = this.#body.load(bodies, slot);
      body.x += moves[2 * slot];
      body.y += moves[2 * slot + 1];
      this.#obstacles.feel(body, AT_END, this.touches.addResting);
    }
  }

  /** Whether an obstacle's box comes within a margin of a body's way. */
  #isNear(slot: number, margin: number): boolean {
    const { bounds, moves } = this.#bodies;
    const x = bounds[4 * slot] + moves[2 * slot] / 2;
    const y = bounds[4 * slot + 1] + moves[2 * slot + 1] / 2;
    const more = margin + 0.1 + (Math.abs(x) + Math.abs(y)) / 500_000;
    const reachX = bounds[4 * slot + 2] + Math.abs(moves[2 * slot]) / 2 + more;
    const reachY = bounds[4 * slot + 3] + Math.abs(moves[2 * slot + 1]) / 2 + more;
    return (
      (this.#obstacles.walls.count > 0 || this.#map.mayHold(x - reachX, y - reachY, x + reachX, y + reachY)) &&
      this.#obstacles.anyIn(x - reachX, y - reachY, x + reachX, y + reachY)
    );
  }

  #isPushed(slot: number): boolean {
    const { moves } = this.#bodies;
    return moves[2 * slot] !== this.#own[2 * slot] || moves[2 * slot + 1] !== this.#own[2 * slot + 1];
  }

  #isPushedNear(slot: number): boolean {
    const { moves } = this.#bodies;
    const push =
      Math.abs(moves[2 * slot] - this.#own[2 * slot]) + Math.abs(moves[2 * slot + 1] - this.#own[2 * slot + 1]);
    return push > this.#room[slot] && push > 0 && (this.#room[slot] < 0 || this.#isNear(slot, push));
  }

  #move(slot: number): void {
    const { starts, bounds, moves, velocities } = this.#bodies;
    const body = this.#body.load(this.#bodies, slot);
    leaveStatic(body, this.#obstacles, this.#slider);
    if (body.x !== starts[2 * slot] || body.y !== starts[2 * slot + 1]) {
      bounds[4 * slot] += body.x - starts[2 * slot];
      bounds[4 * slot + 1] += body.y - starts[2 * slot + 1];
      starts[2 * slot] = body.x;
      starts[2 * slot + 1] = body.y;
      this.shifted.push(slot);
    }
    leaveMoving(body, this.#obstacles, this.#slider);
    const drop = body.dropsThrough && body.grounded ? letGo(body, this.#obstacles, this.#bodies) : 0;
    this.#slider.walk(body, moves[2 * slot], moves[2 * slot + 1] + drop, THROUGHOUT, this.touches.addMet);
    this.#obstacles.feel(body, AT_END, this.touches.addResting);
    moves[2 * slot] = body.x - starts[2 * slot];
    moves[2 * slot + 1] = body.y - starts[2 * slot + 1];
    velocities[2 * slot] = body.velocityX;
    velocities[2 * slot + 1] = body.velocityY;
  }

  #push(slot: number, span: Span, listen?: (body: MovingBody, hit: Hit) => void): MovingBody {
    const [{ moves }, own] = [this.#bodies, this.#own];
    const body = this.#body.load(this.#bodies, slot);
    body.x += own[2 * slot];
    body.y += own[2 * slot + 1];
    body.stepHeight = 0;
    this.#slider.walk(body, moves[2 * slot] - own[2 * slot], moves[2 * slot + 1] - own[2 * slot + 1], span, listen);
    return body;
  }

  readonly #constrainHit = (body: MovingBody, hit: Hit): void => {
    const { slot } = body;
    const { starts } = this.#bodies;
    const walked = body.walksOn(hit);
    // On a slope it keeps the height of its own move until the push is swept.
    const y = walked ? Math.max(body.y - starts[2 * slot + 1], this.#own[2 * slot + 1]) : body.y - starts[2 * slot + 1];
    this.#constrain(slot, hit.normalX, hit.normalY, walked, hit.moves, 0, body.x - starts[2 * slot], y);
  };

  /** A slope that a body stands on holds it as a level floor would, so that no weight on it makes it slide. */
  #constrain(
    slot: number,
    x: number,
    y: number,
    walked: boolean,
    moves: boolean,
    gap: number,
    atX: number,
    atY: number,
  ): void {
    const [normalX, normalY] = walked ? [0, -1] : [x, y];
    this.#walls.add(slot, normalX, normalY, gap - atX * normalX - atY * normalY, moves);
  }
}
