import type { AnyComponent } from '../definitions/component.ts';
import type { Game } from '../definitions/game.ts';
import { createAnimationStep } from '../draw/animation-step.ts';
import { createCameraStep } from '../draw/camera-step.ts';
import { ChildOf } from '../hierarchy/child-of.ts';
import { placeChildren } from '../hierarchy/place-children.ts';
import type { Schedule } from '../schedule/schedule.ts';
import { createTimerStep } from '../timing/timer-step.ts';
import { Timer } from '../timing/timer.ts';
import { createTweenStep } from '../timing/tween-step.ts';
import { Tween } from '../timing/tween.ts';
import { createEditStep } from './edits.ts';
import { createMotion } from './motion.ts';
import { usedTable } from './used-table.ts';
import type { World } from './world.ts';

/** The engine's own steps in a stage. They run in the conductor once every updater has answered. */
export interface BuiltIns {
  /** Before the stage's queued changes are applied. */
  readonly before: readonly (() => void)[];
  /** After them, so these see what was spawned. */
  readonly after: readonly (() => void)[];
}

/** A step that is made only once the world has the component's table. Tables are never dropped. */
function onceUsed(world: World, component: AnyComponent, create: () => () => void): () => void {
  let step: (() => void) | undefined;
  let tablesSeen = 0;
  return () => {
    if (!step && tablesSeen !== world.tables.size) {
      tablesSeen = world.tables.size;
      if (usedTable(world, component)) step = create();
    }
    step?.();
  };
}

export function createBuiltIns(world: World, game: Game): Record<keyof Schedule, BuiltIns> {
  const dt = 1 / game.tickRate;
  const timers = onceUsed(world, Timer, () => createTimerStep(world, game.tickRate));
  const tweens = onceUsed(world, Tween, () => createTweenStep(world, game.tickRate));
  const children = onceUsed(world, ChildOf, () => () => placeChildren(world));
  const motion = createMotion(
    world,
    dt,
    game.actors.flatMap(({ moves }) => moves ?? []),
  );
  return {
    // Children come after whatever may move or despawn their parents.
    update: { before: [createEditStep(world), motion], after: [timers, tweens, children] },
    physics: { before: [], after: [children] },
    late: { before: [], after: [children, createAnimationStep(world, dt), createCameraStep(world, dt, game.view)] },
  };
}
