import type { Game } from '../../src/core/game/game.ts';
import { keys } from '../../src/core/world/keys.ts';
import { readBodyColumns, type BodyColumns } from '../../src/features/bodies/body-columns.ts';
import { Body } from '../../src/features/bodies/body.ts';
import { gravityOf } from '../../src/features/bodies/gravity.ts';
import { createObstacleIndex } from '../../src/features/bodies/obstacles.ts';
import { StripBodies, ownerTest, stripsAgree, writeStrip } from '../../src/features/bodies/seams.ts';
import { SharedSolver } from '../../src/features/bodies/shared-solver.ts';
import { Collider } from '../../src/features/collisions/collider.ts';
import type { Colliders } from '../../src/features/collisions/colliders.ts';
import { GridWall, WallSearch } from '../../src/features/collisions/wall-grid.ts';
import type { WantedPairs } from '../../src/features/collisions/wanted-pairs.ts';
import { Transform } from '../../src/features/transform/transform.ts';
import { loadOldSolver, type OldSolver } from '../../src/old-rules/load-solver.ts';
import type { Replica } from '../protocol/replica.ts';
import type { BodyTask, BroadphaseTask } from '../protocol/tasks.ts';

const BODIES = keys.selection([Transform.name, Body.name], []);
const OTHERS = keys.selection([Transform.name, Collider.name], [Body.name]);
const OTHERS_BUT_WALLS = keys.selection([Transform.name, Collider.name], [Body.name, GridWall.name]);
const AGREED = Float32Array.of(-1);

/** The tasks that move bodies. Each gives the arrays that make up its output. */
export class BodyTasks {
  readonly #game: Game;
  readonly #solver = SharedSolver.get();
  readonly #obstacles = createObstacleIndex();
  readonly #strip = new StripBodies();
  readonly #walls = new WallSearch();
  #columns: BodyColumns | undefined;
  #oldSolver: OldSolver | undefined;

  constructor(game: Game) {
    this.#game = game;
  }

  async loadOldSolver(): Promise<undefined> {
    this.#oldSolver ??= await loadOldSolver();
  }

  run(
    task: BroadphaseTask & BodyTask,
    replica: Replica,
    colliders: Colliders,
    wanted: () => WantedPairs | undefined,
  ): Float32Array[] {
    const bodies = replica.array<Uint32Array>(BODIES).subarray(0, task.bodies);
    const othersKey = this.#walls.follow(replica, 'now') ? OTHERS_BUT_WALLS : OTHERS;
    const others = replica.array<Uint32Array>(othersKey).subarray(0, task.others);
    const [gravity, dt] = [gravityOf(this.#game.scenes[task.scene]), 1 / this.#game.tickRate];
    if (task.type === 'solveAsBefore') {
      if (!this.#oldSolver) throw new Error('it was restarted after it had loaded the solver of an old recording.');
      return [this.#oldSolver.solve(replica, { bodies, others, gravity, dt })];
    }
    if (this.#columns?.colliders !== colliders || this.#columns.gravity !== gravity)
      this.#columns = readBodyColumns(replica, {
        colliders,
        walls: this.#walls,
        obstacles: this.#obstacles,
        gravity,
        dt,
      });
    const columns = this.#columns;
    if (task.type === 'joinStrips') {
      const results = task.results.map((key) => replica.array<Float32Array>(key));
      if (stripsAgree(task.strips, results)) {
        for (const result of results) writeStrip(columns, result);
        return [AGREED];
      }
    }
    const isRead = task.wanted?.length === 0 ? undefined : (wanted()?.has ?? ((): boolean => true));
    if (task.type !== 'solveStrip') {
      return this.#solver.use((solver) => {
        const touches = solver.solve(columns, bodies, others, isRead);
        solver.write();
        return [touches];
      });
    }
    const owns = ownerTest(columns, task.strip);
    const list = this.#strip.select(columns, bodies, task.strip);
    return this.#solver.use((solver) => {
      const touches = solver.solve(columns, list, others, isRead && ((a, b) => isRead(a, b) && owns(a, b)));
      return [this.#strip.resultOf(solver.bodies, task.strip), touches];
    });
  }
}
