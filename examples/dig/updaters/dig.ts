import { Animation, ChildOf, Emitter, Line, PlaySound, Polyline, Sprite, Transform, Velocity } from 'stagecue';
import { all, math, tiles, updater, write, type Vec2 } from 'stagecue';
import { Light } from 'stagecue/lights';
import { POP, sounds } from '../assets.ts';
import { castRay, changeCell, hardnessAt } from '../cave/cells.ts';
import { cave } from '../cave/map.ts';
import type { Ore } from '../cave/tile-set.ts';
import { FRAMES } from '../frames.ts';
import { debris } from '../prefabs.ts';
import { Bat, Beam, Cracks, Drill, FULL_HEALTH, Intent, Miner, Notify, Trip } from '../state.ts';

const { vec2 } = math;

const [REACH, MUZZLE, BAT_RADIUS] = [72, 10, 9];
const DUST: Record<string, number> = { earth: 0xb8804e, slate: 0x7c90c0, ember: 0xb85868, brick: 0xd8b888 };
const ORE_COLORS: Record<Ore, number> = { coal: 0xff9040, gold: 0xffe060, ruby: 0xff4060 };

/** A pointer picks one cell. Keys and sticks clear a way as wide as the miner. */
const NARROW: Vec2[] = [{ x: 0, y: 0 }];
const WIDE: Vec2[] = [...NARROW, ...[-4.9, 4.9].flatMap((x) => [-6.9, 6.9].map((y) => ({ x, y })))];

/** Moves the beam's entity to where the beam ends, and burns what is there. */
export const dig = updater('dig', {
  each: { miner: Miner, intent: Intent, at: write(Transform) },
  uses: {
    map: write(tiles(cave)),
    trip: write(Trip),
    beam: write(Beam),
    beams: all(Beam),
    bat: write(Bat),
    bats: all(Bat),
    velocity: write(Velocity),
  },
  run(
    { intent, at, map, trip, beam, beams: [b], bat, bats, velocity },
    { entities: [e], tick, emit, spawn, add, remove },
  ) {
    if (!intent.dig[e]) return void (beam.heat[b] = 0);
    const [from, way] = [
      { x: at.x[e], y: at.y[e] },
      { x: intent.aimX[e], y: intent.aimY[e] },
    ];
    const rock = castRay(map, from, way, REACH, intent.pointing[e] ? NARROW : WIDE);
    if (tick % 7 === 0) emit(PlaySound({ sound: sounds.beam.id, volume: 0.3, rate: 1 + beam.heat[b] / 50 }));

    let [length, struck] = [rock ? rock.distance + BAT_RADIUS : REACH, -1];
    for (const other of bats) {
      const [dx, dy] = [at.x[other] - from.x, at.y[other] - from.y];
      const along = dx * way.x + dy * way.y;
      if (along > 0 && along < length && Math.abs(dx * way.y - dy * way.x) < BAT_RADIUS)
        [length, struck] = [along, other];
    }
    const end = rock && struck < 0 ? rock : vec2.add(from, vec2.scale(way, length));
    [at.x[b], at.y[b]] = [end.x, end.y];

    if (struck >= 0) {
      [velocity.x[struck], velocity.y[struck], bat.reeling[struck]] = [20 * way.x, 20 * way.y, 4];
      if (--bat.health[struck] === 0) {
        remove(struck, Bat);
        add(struck, Animation({ name: POP }));
        emit(PlaySound({ sound: sounds.squeak.id, rate: 0.7, at: end }));
      }
    }
    const cell = map.worldToCell(end);
    const { column, row } = cell;
    const hardness = rock && struck < 0 ? hardnessAt(map, column, row) : 0;
    if (hardness === 0 || column !== beam.column[b] || row !== beam.row[b]) beam.heat[b] = 0;
    [beam.column[b], beam.row[b]] = [column, row];
    if (hardness === 0 || ++beam.heat[b] < hardness) return;

    const [middle, ore] = [map.cellToWorld(cell), map.get('ore', column, row)];
    spawn(...debris(middle, DUST[map.terrain('rock', column, row)!]));
    emit(PlaySound({ sound: sounds.crumble.id, rate: 1.3 - hardness / 50, at: middle }));
    changeCell(map, cell, null, from);
    beam.heat[b] = 0;
    trip.blocks++;
    if (ore === 0) return;

    const kind = map.classOf(ore) as Ore;
    spawn(...debris(middle, ORE_COLORS[kind], 8));
    emit(PlaySound({ sound: sounds.ore.id, volume: 0.6 }));
    if (kind === 'gold') trip.gold++;
    else if (kind === 'coal') trip.torches++;
    else trip.health = Math.min(FULL_HEALTH, trip.health + 1);
    if (kind !== 'gold') emit(Notify({ text: kind === 'coal' ? 'COAL: ONE MORE TORCH' : 'A RUBY MENDS A HEART' }));
  },
});

export const showBeam = updater('showBeam', {
  stage: 'late',
  each: {
    beam: Beam,
    line: write(Line),
    arc: write(Polyline),
    sparks: write(Emitter),
    light: write(Light),
    sprite: write(Sprite),
    at: write(Transform),
  },
  uses: {
    map: tiles(cave),
    trip: Trip,
    intent: Intent,
    miners: all(Miner),
    drills: all(Drill),
    crackSprites: all(Cracks),
    child: write(ChildOf),
  },
  run(views, { entities: [b], random }) {
    const { beam, line, arc, sparks, light, sprite, at, map, trip, intent, child } = views;
    const [[e], [drill], [cracks]] = [views.miners, views.drills, views.crackSprites];
    const [on, aimX, aimY] = [intent.dig[e], intent.aimX[e], intent.aimY[e]];
    child.rotation[drill] = math.atan2(aimY, aimX);
    sprite.flipY[drill] = Number(aimX < 0);
    sprite.alpha[drill] = Number(trip.health > 0);

    [line.alpha[b], arc.alpha[b], light.intensity[b], sparks.rate[b]] = [0.75 * on, on, on, 70 * on];
    sprite.alpha[b] = on * (0.2 + 0.15 * random());
    sprite.alpha[cracks] = Number(beam.heat[b] > 0);
    if (!on) return;

    const [x, y] = [at.x[e] + MUZZLE * aimX - at.x[b], at.y[e] + 1 + MUZZLE * aimY - at.y[b]];
    [line.toX[b], line.toY[b], line.width[b]] = [x, y, 2.5 + 1.5 * random()];
    arc.points[b] = Array.from({ length: 9 }, (_, n) => {
      const stray = n % 8 === 0 ? 0 : 4 * random() - 2;
      return { x: (x * n) / 8 - stray * aimY, y: (y * n) / 8 + stray * aimX };
    });
    if (beam.heat[b] === 0) return;
    const [column, row] = [beam.column[b], beam.row[b]];
    ({ x: at.x[cracks], y: at.y[cracks] } = map.cellToWorld({ column, row }));
    const share = beam.heat[b] / (hardnessAt(map, column, row) || Infinity);
    sprite.frame[cracks] = FRAMES.cracks[Math.floor(share * FRAMES.cracks.length)];
  },
});
