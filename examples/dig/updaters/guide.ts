import { Polyline, Sprite, Transform, Tween, all, findPath, math, tiles, tween, updater, write } from 'stagecue';
import { hardnessAt } from '../cave/cells.ts';
import { LIFT } from '../cave/generate.ts';
import { cave } from '../cave/map.ts';
import { CRYSTAL_COLORS, Compass, Gem, Intent, Trail, Trip } from '../state.ts';

const { vec2 } = math;

const [ORBIT, TICKS_A_CELL] = [30, 8];

/** Points at the nearest heartstone, or else the lift, and on request draws the quickest way there, digging included. */
export const guide = updater('guide', {
  stage: 'late',
  each: { intent: Intent, at: write(Transform), sprite: write(Sprite) },
  uses: { map: tiles(cave), trip: Trip, gem: Gem, gems: all(Gem), compasses: all(Compass), trails: all(Trail) },
  run({ intent, at, sprite, map, trip, gem, gems, compasses: [compass], trails: [trail] }, { entities: [e], add }) {
    const here = { x: at.x[e], y: at.y[e] };
    const goals = [...gems].map((each) => ({ x: at.x[each], y: at.y[each], color: CRYSTAL_COLORS[gem.stratum[each]] }));
    goals.sort((a, b) => vec2.distance(a, here) - vec2.distance(b, here));
    const goal = goals[0] ?? { ...map.cellToWorld(LIFT), color: 0xffe090 };

    const way = vec2.normalize(vec2.subtract(goal, here));
    [at.x[compass], at.y[compass]] = [here.x + ORBIT * way.x, here.y + ORBIT * way.y];
    at.rotation[compass] = math.atan2(way.y, way.x);
    sprite.tint[compass] = goal.color;
    sprite.alpha[compass] = trip.phase === 'playing' && vec2.distance(goal, here) > 3 * ORBIT ? 0.8 : 0;
    if (!intent.hint[e]) return;

    const cost = (column: number, row: number): number =>
      map.isSolid(column, row) ? 1 + (hardnessAt(map, column, row) || Infinity) / TICKS_A_CELL : 1;
    const path = findPath(map, map.worldToCell(here), map.worldToCell(goal), { cost, diagonal: true }) ?? [];
    const points = path.map((cell) => map.cellToWorld(cell));
    add(trail, Polyline({ points, color: goal.color, width: 1.5, layer: sprite.layer[compass] }));
    add(
      trail,
      Tween({ play: tween(Polyline, { from: { alpha: 0.7 }, to: { alpha: 0 }, seconds: 8, ease: 'cubicIn' }) }),
    );
  },
});
