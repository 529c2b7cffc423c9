import type { Game } from '../../src/core/game/game.ts';
import { schedule, type ScheduledUpdater } from '../../src/core/schedule/schedule.ts';
import type { Notes } from './chart.ts';

function describeStage(steps: readonly ScheduledUpdater[]): string[] {
  const earlier = new Map<ScheduledUpdater, Set<ScheduledUpdater>>();
  const earlierThan = (step: ScheduledUpdater): Set<ScheduledUpdater> => earlier.get(step) as Set<ScheduledUpdater>;
  const free: string[] = [];
  const waits: string[] = [];
  for (const step of steps) {
    const direct = [...step.waitsFor.keys()];
    const implied = new Set(direct.flatMap((other) => [...earlierThan(other)]));
    earlier.set(step, new Set([...direct, ...implied]));
    const { name, parallel, onMain } = step.updater;
    const label = `${name}${parallel ? ' (parallel)' : ''}${onMain ? ' (main)' : ''}`;
    const causes = direct
      .filter((other) => !implied.has(other))
      .map((other) => `${other.updater.name} (${step.waitsFor.get(other)})`);
    if (causes.length === 0) free.push(label);
    else waits.push(`${label} waits for ${causes.join(', ')}`);
  }
  return free.length > 0 ? [`${free.length > 1 ? 'at once: ' : ''}${free.join(', ')}`, ...waits] : [];
}

/** For the frame machine: the updaters that start each stage, then each wait that no other implies, with its cause. */
export function scheduleNotes(game: Game): Notes {
  const { update, physics, late } = schedule(game);
  return { update: describeStage(update), physicsInsert: describeStage(physics), late: describeStage(late) };
}
