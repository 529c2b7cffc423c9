// One game written twice: with prefabs and batches, and with a plain `spawn` for each entity.
import { Transform, Velocity, bool, component, data, defineGame, event, f64, i32, prefab, ref, store } from 'stagecue';
import { u32, u8, updater, write, type Game, type SetupContext, type UpdaterContext } from 'stagecue';

const Nest = component('Nest');
export const Bat = component('Bat', {
  life: i32(4),
  wings: u8(2),
  tint: u32(0xffffffff),
  age: f64(0.1),
  angry: bool(true),
  nest: ref(),
  names: data<string[]>(['bat']),
});
const Hatched = event<{ last: number }>('Hatched');
const Seen = store('Seen', { sum: 0 });
const Young = prefab(Transform({ scaleX: 2 }), Velocity({ y: 9 }), Bat({ wings: 3 }));

type Spawner = Pick<UpdaterContext | SetupContext, 'spawn' | 'spawnMany'>;

function inBulk({ spawn, spawnMany }: Spawner, count: number, random: () => number) {
  const nest = spawn(Nest());
  spawnMany(Young, count % 3);
  return spawnMany(Young, count, { at: Transform, bat: Bat }, ({ at, bat }, n) => {
    at.x[n] = random() * 100;
    bat.life[n] += n % 5;
    bat.angry[n] = n % 2;
    if (n % 3 > 0) bat.nest.set(n, nest);
    if (n % 4 > 0) bat.names[n] = [...bat.names[n], `no. ${n}`];
  });
}

function oneByOne({ spawn }: Spawner, count: number, random: () => number) {
  const nest = spawn(Nest());
  for (let n = 0; n < count % 3; n++) spawn(Transform({ scaleX: 2 }), Velocity({ y: 9 }), Bat({ wings: 3 }));
  return Array.from({ length: count }, (_, n) =>
    spawn(
      Transform({ x: random() * 100, scaleX: 2 }),
      Velocity({ y: 9 }),
      Bat({
        wings: 3,
        life: 4 + (n % 5),
        angry: n % 2 > 0,
        nest: n % 3 > 0 ? nest : null,
        names: n % 4 > 0 ? ['bat', `no. ${n}`] : ['bat'],
      }),
    ),
  );
}

export function batches(bulk: boolean): Game {
  const hatch = bulk ? inBulk : oneByOne;
  const age = updater('age', {
    parallel: true,
    each: { bat: write(Bat) },
    run({ bat }, context) {
      const dead = [...context.entities].filter((e) => --bat.life[e] === 0);
      if (bulk) context.despawnMany(dead);
      else dead.forEach((e) => context.despawn(e));
      for (const e of dead) if (e % 50 === 0) hatch(context, 2, () => context.random(e));
    },
  });
  const waves = updater('waves', {
    uses: { hatched: Hatched, seen: write(Seen) },
    run({ hatched, seen }, context) {
      for (const { last } of hatched) seen.sum += last;
      const last = hatch(context, [0, 1, 700, 5][context.tick % 4], context.random).at(-1);
      if (last === undefined) return;
      context.remove(last, Velocity);
      context.emit(Hatched({ last }));
    },
  });
  const setup = (context: SetupContext): void => {
    context.edit(Seen).sum = hatch(context, 1100, context.random).at(-1) as number;
  };
  return defineGame({ updaters: [age, waves], scenes: { only: { setup } }, start: 'only' });
}

export default batches(true);
