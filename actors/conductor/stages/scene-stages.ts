import type { Stage } from '../../../machines/stages.ts';
import type { Game } from '../../../src/definitions/game.ts';
import { uncoveredPart } from '../../../src/scenes/overlay.ts';
import { narrowSteps, runsIn } from '../../../src/scenes/own-updaters.ts';
import type { Schedule } from '../../../src/schedule/schedule.ts';
import { createBuiltIns } from '../../../src/world/built-ins.ts';
import type { World } from '../../../src/world/world.ts';
import type { Job, StageWork } from '../job.ts';
import type { Witness } from '../witness.ts';
import { Keeper } from './keeper.ts';
import type { Physics } from './physics.ts';
import type { Readers } from './readers.ts';
import { UpdaterStageWork } from './updaters.ts';

type Stages = Record<Exclude<Stage, 'input' | 'swap'>, StageWork>;

export interface SceneStagesOptions {
  readonly world: World;
  readonly game: Game;
  readonly steps: Schedule;
  readonly places: readonly (readonly string[])[];
  readonly witness: Witness;
  readonly physics: Physics;
  readonly readers: Readers;
  readonly everRan: Set<string>;
  /** The topmost overlay, if one is open. */
  overlay(): string | undefined;
}

const NO_JOBS: readonly Job[] = [];
const NOBODY: ReadonlySet<string> = new Set();
const AT_REST: StageWork = { open: () => NO_JOBS };

/** The stages between `input` and `swap`, whose work hangs on which scene is on top. */
export function createSceneStages(options: SceneStagesOptions): Stages {
  const { world, game, steps, places, witness, physics, readers, everRan } = options;
  const builtIns = createBuiltIns(world, game);
  const keepers = new Map(
    game.actors.flatMap((actor) => (actor.role in steps ? [[actor.name, new Keeper(world, actor)] as const] : [])),
  );
  const plan = (runs: (updater: string) => boolean, covered: boolean): Stages => {
    const own = covered ? createBuiltIns(uncoveredPart(world), game) : builtIns;
    const updaters = (stage: keyof Schedule): UpdaterStageWork => {
      const wiring = {
        world,
        stage,
        places,
        witness,
        keepers,
        readers,
        everRan,
        covered,
        pointers: Boolean(game.input.pointer),
      };
      return new UpdaterStageWork({ ...wiring, steps: narrowSteps(steps[stage], runs), builtIns: own[stage] });
    };
    const [physicsInsert, physicsPairs] = covered
      ? [{ ...AT_REST, close: (): void => readers.stageEnded('physics', NOBODY, true) }, AT_REST]
      : physics.stages(steps.physics.length > 0 ? updaters('physics') : undefined);
    return { update: updaters('update'), physicsInsert, physicsPairs, late: updaters('late') };
  };
  // Planning for every updater also gives the world all that any of them declares, whichever scene comes first.
  const whole = plan(() => true, false);
  const varies = Object.values(game.scenes).some(({ updaters }) => updaters !== undefined);
  const [scenes, overlays] = [new Map<string, Stages>(), new Map<string, Stages>()];
  const current = (): Stages => {
    const overlay = options.overlay();
    const covered = overlay !== undefined;
    if (!covered && !varies) return whole;
    const [plans, name] = covered ? [overlays, overlay] : [scenes, world.scene.now.value];
    if (!plans.has(name)) plans.set(name, plan(runsIn(game, name, covered), covered));
    return plans.get(name) as Stages;
  };
  const stage = (name: keyof Stages): StageWork => ({
    open: () => current()[name].open(),
    close: () => current()[name].close?.(),
  });
  return {
    update: stage('update'),
    physicsInsert: stage('physicsInsert'),
    physicsPairs: stage('physicsPairs'),
    late: stage('late'),
  };
}
