import type { StepRunner } from '../../../../src/core/feature-api/step-runner.ts';
import type { Schedule } from '../../../../src/core/schedule/schedule.ts';
import { createEditStep } from '../../../../src/core/world/edits.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { MapChanges } from '../../maps/map-changes.ts';

/** The features' steps in one stage. They run in the conductor once every updater has answered. */
export interface StageSteps {
  /** Before the stage's queued changes are applied. */
  before(): void;
  /** After them, so these see what was spawned. */
  after(): void;
}

const nothing = (): void => undefined;

export function stageSteps(
  world: World,
  runner: StepRunner,
  maps: MapChanges | undefined,
): Record<keyof Schedule, StageSteps> {
  const applyEdits = createEditStep(world);
  return {
    update: {
      before() {
        runner.forgetEvents();
        applyEdits();
        runner.run('move');
      },
      after() {
        maps?.stageEnded();
        runner.run('advance');
        runner.publish('update');
        // Children come after whatever may move or despawn their parents.
        runner.run('place');
      },
    },
    physics: { before: nothing, after: () => (maps?.stageEnded(), runner.run('place')) },
    late: {
      before: nothing,
      after() {
        maps?.stageEnded();
        runner.run('place');
        runner.run('finish');
        runner.publish('late');
      },
    },
  };
}
