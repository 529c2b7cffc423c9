import { Touches } from '../collisions/touches.ts';
import { writeSurroundings, type BodyColumns } from './body-columns.ts';
import { BodyGrid } from './body-grid.ts';
import { BodySet } from './body-set.ts';
import { applyImpulses } from './impulses.ts';
import { ObstacleMoves } from './obstacle-moves.ts';
import { Pushes } from './pushes.ts';
import { holdStill, slowPiled, slowPressed } from './rest.ts';
import { keepTouching, notePairs, noteWalls, type IsWanted } from './touching.ts';
import { WallConstraints } from './wall-constraints.ts';

/** Moves bodies through one tick. It keeps nothing from one tick to the next but memory. */
export class Solver {
  readonly bodies = new BodySet();
  readonly #grid = new BodyGrid();
  readonly #walls = new WallConstraints(this.bodies);
  readonly #obstacles = new ObstacleMoves(this.bodies, this.#walls);
  readonly #pushes = new Pushes(this.bodies, this.#grid, this.#walls, this.#obstacles);
  readonly #touches = new Touches();
  #pressure = new Uint8Array(0);

  /**
   * Solves the bodies of `list` among the colliders of `others`, and leaves the result in `bodies`. Gives the wanted
   * pairs that block each other, as a sorted list of touches that the next call overwrites.
   */
  solve(columns: BodyColumns, list: Uint32Array, others: Uint32Array, wanted?: IsWanted): Float32Array {
    const { bodies } = this;
    const touches = this.#touches;
    touches.clear();
    this.#grid.sort(columns, list);
    bodies.load(columns, list, this.#grid.slots);
    this.#obstacles.moveEach(others);
    const pushed = this.#pushes.solve();
    noteWalls(bodies, this.#obstacles.touches, touches, wanted);
    if (!pushed) return touches.sorted();
    const [pairs, walls] = [this.#pushes.pairs.list, this.#walls.list];
    if (this.#pressure.length <= bodies.count) this.#pressure = new Uint8Array(2 * bodies.count + 1);
    const pressure = this.#pressure;
    keepTouching(bodies, walls, pressure);
    keepTouching(bodies, pairs, pressure.fill(0, 0, bodies.count));
    notePairs(bodies, pairs, touches, wanted);
    const { settled, pins } = this.#pushes;
    if (!settled) slowPressed(bodies, pressure);
    const { weighed } = bodies;
    if (weighed) holdStill(bodies, pressure, settled);
    const exact = applyImpulses(bodies, pairs, walls, pins);
    if (weighed) slowPiled(bodies, pressure, exact && settled);
    return touches.sorted();
  }

  /** Writes the last result to the columns. */
  write(): void {
    const { columns, count, entities, starts, moves, velocities, touching, floors } = this.bodies;
    const { velocityX, velocityY } = columns;
    const { x, y } = columns.colliders;
    for (let index = 0; index < count; index++) {
      const slot = this.#grid.slots[index];
      const e = entities[slot];
      x[e] = starts[2 * slot] + moves[2 * slot];
      y[e] = starts[2 * slot + 1] + moves[2 * slot + 1];
      // Adding zero turns -0 into 0.
      velocityX[e] = velocities[2 * slot] + 0;
      velocityY[e] = velocities[2 * slot + 1] + 0;
      writeSurroundings(columns, e, touching[slot], floors[slot]);
    }
  }
}
