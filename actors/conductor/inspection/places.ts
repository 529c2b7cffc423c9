import type { ActorPlacement } from '../../protocol/placement.ts';
import { MAIN } from '../../protocol/placement.ts';
import type { AdaptivePlacement } from '../placement/adaptive.ts';
import type { PlacedActor } from '../placement/placed-actor.ts';

/** Where a cued actor runs, and why. */
export interface ActorPlace {
  readonly actor: string;
  readonly worker: string;
  readonly why: string;
  /** That of its placement machine, if it has one. */
  readonly state?: PlacedActor['state'];
}

const ms = (time: number): string => `${time.toFixed(2)} ms`;

function reasonFor({ state, meter, forced, workers }: PlacedActor, heavyMs: number): string {
  const work = `${ms(meter.workMs)} a tick${state.ranges === 'split' ? ' in all its ranges' : ''}`;
  const sharing =
    meter.workMs > heavyMs
      ? `${work}: heavy, but not for long enough, or maxWorkers is reached`
      : `${work}: under the ${ms(heavyMs)} that would pay for a worker`;
  const place = {
    sharing,
    starting: `${work}: heavy, and its own worker is starting`,
    alone:
      meter.workMs > heavyMs
        ? `${work}: heavy enough to pay for its messages`
        : `${work}: it was heavy, and moves back if it stays light`,
    isolating: 'It has failed, and its own worker is starting',
    isolated: `${work}: it has failed, so it stays apart`,
  }[state.worker];
  const ranges = {
    whole: '',
    splitting: '. Workers for a split are starting',
    split: `. Split in ${workers.length} while that is quicker`,
  }[state.ranges];
  return forced ? `${work}: moved by inject()` : place + ranges;
}

/** The actors that have work in a scene or in the overlays that follow it. */
export function placesOfActors(
  { actorsOf, homes }: ActorPlacement,
  adaptive: AdaptivePlacement | undefined,
  scenes: readonly string[],
): ActorPlace[] {
  const actors = new Set(scenes.flatMap((scene, depth) => actorsOf(scene, depth > 0)));
  return Array.from(actors, (actor): ActorPlace => {
    const worker = homes.get(actor) ?? actor;
    if (actor === MAIN) return { actor, worker, why: "It has the updaters with thread: 'main'" };
    const placed = adaptive?.actors.find(({ names }) => names.includes(actor));
    if (adaptive && placed) return { actor, worker, why: reasonFor(placed, adaptive.heavyMs), state: placed.state };
    if (adaptive) return { actor, worker, why: "One of the game's own actors always has a worker" };
    const others = [...homes].flatMap(([other, home]) => (home === worker && other !== actor ? other : []));
    const turns = others.length > 0 ? `. In other scenes this worker runs ${others.join(', ')}` : '';
    return { actor, worker: actor, why: `The placement is 'own'${turns}` };
  });
}
