import type { Stage } from '../../../machines/stages.ts';
import { StepRunner } from '../../../src/core/feature-api/step-runner.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { UnderOverlay } from '../../../src/core/scenes/overlay.ts';
import { runsIn } from '../../../src/core/scenes/own-updaters.ts';
import { narrowSchedule, type Schedule } from '../../../src/core/schedule/schedule.ts';
import type { World } from '../../../src/core/world/world.ts';
import { thenCall, type Job, type StageWork } from '../jobs/job.ts';
import type { MapChanges } from '../maps/map-changes.ts';
import type { PhysicsStages } from './physics/physics-stages.ts';
import type { Readers } from './updaters/readers.ts';
import { stageSteps } from './updaters/stage-steps.ts';
import type { SubsystemState } from './updaters/subsystem-state.ts';
import { UpdaterStageWork } from './updaters/updater-stage.ts';
import type { AuditSlot } from './updaters/write-audit.ts';

type Stages = Record<Exclude<Stage, 'input' | 'swap'>, StageWork>;

export interface SceneStagesOptions {
  readonly world: World;
  readonly game: Game;
  readonly scheduled: Schedule;
  readonly places: readonly (readonly string[])[];
  readonly audit: AuditSlot;
  /** For the game's own actors, by name. */
  readonly states: ReadonlyMap<string, SubsystemState>;
  /** Absent in a game that has no work for the broadphase. */
  readonly physics: PhysicsStages | undefined;
  readonly maps: MapChanges | undefined;
  readonly readers: Readers;
  readonly everRan: Set<string>;
  /** The topmost overlay, if one is open. */
  overlay(): string | undefined;
}

const NO_JOBS: readonly Job[] = [];
const NOBODY: ReadonlySet<string> = new Set();
const AT_REST: StageWork = { open: () => NO_JOBS };

/** `moved` places what hangs on the bodies before any strip is indexed, so that a body's children collide where they now are. */
function physicsStages(
  own: UpdaterStageWork | undefined,
  physics: PhysicsStages | undefined,
  moved: () => void,
): [insert: StageWork, pairs: StageWork] {
  const openInsert = (): readonly Job[] => {
    const moving = own?.open().map((job) => thenCall(job, moved)) ?? NO_JOBS;
    return physics?.openInsert(moving, moved) ?? moving;
  };
  return [
    { open: openInsert, close: () => own?.close() },
    physics ? { open: () => physics.openPairs(), close: () => physics.closePairs(own?.touches() ?? []) } : AT_REST,
  ];
}

/** The stages between `input` and `swap`, whose work hangs on which scene is on top. */
export function createSceneStages(options: SceneStagesOptions): Stages {
  const { world, game, scheduled, places, audit, states, physics, readers, everRan } = options;
  const [uncovered, underOverlay] = [[], [UnderOverlay]].map((excluded) => new StepRunner(world, game, excluded));
  const { registry } = game;
  const shared = { world, registry, places, audit, states, readers, everRan, pointers: Boolean(game.input.pointer) };
  const plan = (runs: (updater: string) => boolean, covered: boolean): Stages => {
    const steps = stageSteps(world, covered ? underOverlay : uncovered, options.maps);
    const updaters = (stage: keyof Schedule): UpdaterStageWork =>
      new UpdaterStageWork({
        ...shared,
        stage,
        covered,
        scheduled: narrowSchedule(scheduled[stage], runs),
        featureSteps: steps[stage],
      });
    const [physicsInsert, physicsPairs] = covered
      ? [{ ...AT_REST, close: (): void => readers.stageEnded('physics', NOBODY, true) }, AT_REST]
      : physicsStages(scheduled.physics.length > 0 ? updaters('physics') : undefined, physics, () =>
          uncovered.run('place', true),
        );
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
