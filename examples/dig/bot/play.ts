import { Transform, math, type Vec2 } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { Bat, Cage, Gem, Miner, Trip } from '../state.ts';

const { vec2 } = math;

/** Ticks between looks. */
const REACTION = 6;

/** Plays on a gamepad until the trip ends. It cannot see the rock: it digs towards its goal, and builds its way up. */
export async function playTrip(sim: Simulation, maxTicks: number): Promise<void> {
  const pad = sim.gamepad(0);
  const hold = (button: string, held: boolean): void => (held ? pad.down(button) : pad.up(button));
  pad.down('PadStart');
  await sim.step(2);
  pad.up('PadStart');

  for (let look = 0; look * REACTION < maxTicks && (await sim.read(Trip)).phase === 'playing'; look++) {
    const places = new Map<number, Vec2>((await sim.read(Transform)).map((row) => [row.entity, row]));
    const here = places.get((await sim.read(Miner))[0].entity)!;
    const nearest = (rows: { entity: number }[]): Vec2 | undefined =>
      rows
        .map(({ entity }) => vec2.subtract(places.get(entity)!, here))
        .sort((a, b) => vec2.length(a) - vec2.length(b))[0];
    const goal = nearest(await sim.read(Gem)) ?? vec2.add(nearest(await sim.read(Cage))!, { x: 0, y: -10 });
    const bat = nearest(await sim.read(Bat));

    // Now and then a climb steps aside, since the lift stands on bedrock.
    const aside = look % 120 < 104 ? 0 : look % 240 < 120 ? 1 : -1;
    const below = goal.y < -14 && Math.abs(goal.x) < 80;
    const [climbs, beat] = [below && !aside, look % 8];
    const run = below ? aside : Math.abs(goal.x) < 8 ? 0 : Math.sign(goal.x);
    let builds = climbs && (beat === 1 || beat === 2);
    let aim = run ? { x: run, y: 0 } : { x: 0, y: climbs && !builds ? -1 : 1 };
    const fights = bat !== undefined && vec2.length(bat) < 56 && look % 16 < 13;
    if (fights) [aim, builds] = [vec2.normalize(bat), false];

    pad.stick('left', run, 0);
    pad.stick('right', aim.x, aim.y);
    hold('PadA', climbs && beat < 3);
    hold('PadX', !builds);
    hold('PadB', builds);
    await sim.step(REACTION);
  }
}
