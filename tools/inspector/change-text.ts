import type { ShownChange } from '../../actors/conductor/debugger/reports.ts';
import type { Breakpoint, ChangeOrigin } from '../../actors/protocol/changes.ts';
import type { Game } from '../../src/core/game/game.ts';
import { PLAYERS } from '../../src/core/input/seats.ts';

/** Who has done it, as the words after "by". */
export function whoOf({ cause, by }: ChangeOrigin, { actors }: Game): string {
  const runner = `${actors.some(({ name }) => name === by) ? 'actor' : 'updater'} ${by}`;
  const words = {
    write: runner,
    spawn: `spawn() in ${runner}`,
    despawn: `despawn() in ${runner}`,
    add: `add() in ${runner}`,
    remove: `remove() in ${runner}`,
    step: `the ${by} step`,
    solver: 'the body solver',
    setup: `the setup of scene ${by}`,
    enterScene: `the change to scene ${by}`,
    closeOverlay: `the closing of overlay ${by}`,
    inspector: 'an edit in the inspector',
    engine: 'the engine',
    restore: 'a restore',
  };
  return words[cause];
}

export function whenOf({ tick, stage }: ChangeOrigin): string {
  return stage === null ? `before tick ${tick}` : `in stage ${stage} of tick ${tick}`;
}

export function differenceLines({ differences }: ShownChange): string[] {
  return differences.map(
    ({ path, before, after }) => `${path.length > 0 ? `${path.join('.')}: ` : ''}${before} → ${after}`,
  );
}

export const holderName = (holder: string): string => (holder === PLAYERS ? 'Players' : holder);

export function nameOf(watched: Breakpoint): string {
  const name = [holderName(watched.holder), ...('path' in watched ? watched.path : [])].join('.');
  return watched.of ? `${name} of entity ${watched.of.entity}` : name;
}
