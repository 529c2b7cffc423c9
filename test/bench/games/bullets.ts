// Bullets live for 13 to 37 ticks, so 50,000 are alive and the freed slots lie all over the world.
import { Sprite, Transform, Velocity, component, defineGame, f32, i32, prefab, u32, updater, write } from 'stagecue';
import type { Game, UpdaterContext } from 'stagecue';

export const EACH_TICK = 2000;
export const lifeOf = (id: number) => 13 + (((id % EACH_TICK) * 7 + Math.floor(id / EACH_TICK) ** 2) % 25);
export const spread = (id: number, range: number) => (id % range) - range / 2;
export const LOOK = { tint: 0xffcc00, layer: 2 };

export const Bullet = component('Bullet', { id: u32(), life: i32(), damage: f32(3) });
const Shot = prefab(Transform(), Velocity(), Sprite(LOOK), Bullet());

function oneByOne({ tick, spawn }: UpdaterContext): void {
  for (let id = tick * EACH_TICK; id < (tick + 1) * EACH_TICK; id++) {
    spawn(
      Transform({ x: spread(id, 801), y: spread(id, 601), rotation: spread(id, 7) }),
      Velocity({ x: spread(id, 121), y: spread(id, 77) }),
      Sprite(LOOK),
      Bullet({ id, life: lifeOf(id) }),
    );
  }
}

function inBulk({ tick, spawnMany }: UpdaterContext): void {
  spawnMany(Shot, EACH_TICK, { at: Transform, velocity: Velocity, bullet: Bullet }, ({ at, velocity, bullet }, n) => {
    const id = tick * EACH_TICK + n;
    at.x[n] = spread(id, 801);
    at.y[n] = spread(id, 601);
    at.rotation[n] = spread(id, 7);
    velocity.x[n] = spread(id, 121);
    velocity.y[n] = spread(id, 77);
    bullet.id[n] = id;
    bullet.life[n] = lifeOf(id);
  });
}

export function bullets(bulk: boolean): Game {
  const expire = updater('expire', {
    each: { bullet: write(Bullet) },
    run({ bullet: { life } }, { entities, despawn, despawnMany }) {
      const spent: number[] = [];
      for (let n = 0; n < entities.length; n++) if (--life[entities[n]] === 0) spent.push(entities[n]);
      if (bulk) despawnMany(spent);
      else for (const e of spent) despawn(e);
    },
  });
  const fire = updater('fire', { run: (_, context) => (bulk ? inBulk : oneByOne)(context) });
  return defineGame({ updaters: [expire, fire], scenes: { only: {} }, start: 'only' });
}

export default bullets(false);
