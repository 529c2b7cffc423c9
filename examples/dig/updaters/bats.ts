import { Animation, AnimationEnded, AnimationQueue, Camera, Flash, PlaySound, Rumble, Sprite } from 'stagecue';
import { Transform, Velocity, all, contacts, flowField, math, tiles, updater, write, type Vec2 } from 'stagecue';
import { FAINT, FLY, HANG, POP, WAKE, sounds } from '../assets.ts';
import { cave } from '../cave/map.ts';
import { Bat, Miner, Torch, Trip } from '../state.ts';

const { vec2 } = math;

/** In cells of the way to the miner, so that a bat behind rock hears nothing. Each heartstone wakes them from further. */
const [HEARING, HEARING_A_GEM, GIVES_UP] = [8, 3, 30];
const [SPEED, TORCH_RADIUS] = [62, 56];

export const chase = updater('chase', {
  each: { bat: write(Bat), at: Transform, velocity: write(Velocity), animation: Animation, sprite: write(Sprite) },
  uses: { map: tiles(cave), trip: Trip, miners: all(Miner), torches: all(Torch), ended: AnimationEnded },
  run({ bat, at, velocity, animation, sprite, map, trip, miners: [miner], torches, ended }, context) {
    const { entities, tick, add, despawn, emit } = context;
    for (const { entity, name } of ended) if (name === POP) despawn(entity);

    const placeOf = (e: number): Vec2 => ({ x: at.x[e], y: at.y[e] });
    const goal = placeOf(miner);
    const field = flowField(map, map.worldToCell(goal), { diagonal: true, maxCost: GIVES_UP });
    const hearing = HEARING + HEARING_A_GEM * trip.gems.filter(Boolean).length;
    for (const e of entities) {
      const here = placeOf(e);
      const cell = map.worldToCell(here);
      const cost = trip.phase === 'playing' ? field.cost(cell) : Infinity;
      if (
        animation.name[e] === HANG &&
        (cost <= hearing || bat.reeling[e] || !map.isSolid(cell.column, cell.row - 1))
      ) {
        add(e, Animation({ name: WAKE }));
        add(e, AnimationQueue({ next: [FLY] }));
        emit(PlaySound({ sound: sounds.squeak.id, volume: 0.5, at: here }));
      }
      sprite.tint[e] = bat.reeling[e] ? 0xff9090 : 0xffffff;
      if (bat.reeling[e] > 0) bat.reeling[e]--;
      if (bat.reeling[e] > 0 || animation.name[e] !== FLY) continue;

      const straight = vec2.normalize(vec2.subtract(goal, here));
      const way = cost === Infinity ? { x: 0, y: 0 } : (field.direction(here) ?? straight);
      const dazzled = [...torches].some((torch) => vec2.distance(placeOf(torch), here) < TORCH_RADIUS);
      const [speed, beat] = [dazzled ? SPEED / 2 : SPEED, tick / 9 + e];
      velocity.x[e] += (speed * way.x + 14 * math.cos(beat / 2) - velocity.x[e]) / 8;
      velocity.y[e] += (speed * way.y + 24 * math.sin(beat) - velocity.y[e]) / 8;
    }
  },
});

export const bite = updater('bite', {
  stage: 'late',
  uses: {
    hits: contacts(Miner, Bat),
    trip: write(Trip),
    miner: write(Miner),
    bat: write(Bat),
    velocity: write(Velocity),
    camera: write(Camera),
    cameras: all(Camera),
  },
  run({ hits, trip, miner, bat, velocity, camera, cameras: [eye] }, { add, emit }) {
    for (const { a, b, phase, normalX } of hits) {
      if (phase === 'end' || miner.safe[a] || trip.phase !== 'playing') continue;
      const side = normalX < 0 ? -1 : 1;
      [velocity.x[a], velocity.y[a], miner.reeling[a], miner.safe[a]] = [-90 * side, -110, 10, 96];
      [velocity.x[b], velocity.y[b], bat.reeling[b]] = [70 * side, -40, 30];
      camera.shake[eye] = 4;
      add(eye, Flash({ color: 0xff2040, from: 0.4 }));
      emit(PlaySound({ sound: sounds.hurt.id }));
      emit(Rumble({ ms: 150, strong: 0.7 }));
      if (--trip.health > 0) continue;
      trip.phase = 'fainting';
      add(a, Animation({ name: FAINT }));
    }
  },
});
