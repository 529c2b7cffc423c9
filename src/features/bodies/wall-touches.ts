import type { MovingBody } from './moving-body.ts';
import type { Hit } from './obstacles.ts';

/** A body against an obstacle. */
export class WallTouch {
  slot = 0;
  obstacle = 0;
  normalX = 0;
  normalY = 0;
  side = 0;
  walked = false;
  moves = false;
  /** It ends its own move there, and did not just meet it on the way. */
  resting = false;
  gap = 0;
}

/** The touches of one tick, in objects that are used again. */
export class WallTouches {
  readonly list: WallTouch[] = [];
  count = 0;

  readonly addMet = (body: MovingBody, hit: Hit): void => this.#add(body, hit, false);
  readonly addResting = (body: MovingBody, hit: Hit): void => this.#add(body, hit, true);

  #add(body: MovingBody, hit: Hit, resting: boolean): void {
    const touch = (this.list[this.count++] ??= new WallTouch());
    touch.slot = body.slot;
    touch.obstacle = hit.entity;
    touch.normalX = hit.normalX;
    touch.normalY = hit.normalY;
    touch.side = body.sideAt(hit);
    touch.walked = body.walksOn(hit);
    touch.moves = hit.moves;
    touch.resting = resting;
    touch.gap = resting ? hit.value : 0;
  }
}
