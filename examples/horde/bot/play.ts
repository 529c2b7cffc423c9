// Plays a night on a gamepad, and prints its pacing: npx tsx examples/horde/bot/play.ts [seed] [greedy | any | idle]
import { fileURLToPath } from 'node:url';
import { Transform, math, type Vec2 } from 'stagecue';
import { simulate } from 'stagecue/node';
import { TICK_RATE } from '../rules/night.ts';
import type { Upgrade } from '../rules/upgrades.ts';
import { Boss, Card, Enemy, Hero, Night, Pickup, Progress, Tally } from '../state.ts';

const { vec2 } = math;
const [seed = '1', style = 'greedy'] = process.argv.slice(2);

/** Ticks between looks at the field: about a person's reaction time. */
const REACTION = 15;
const LIKES: Upgrade[] = ['sickle', 'bell', 'star', 'spark', 'lens', 'oil', 'ember', 'vigour', 'lodestone', 'boots'];

const assetBase = fileURLToPath(new URL('../../public/horde', import.meta.url));
const sim = await simulate(new URL('../game.ts', import.meta.url), {
  seed: Number(seed),
  assetBase,
  threads: 1,
  transport: 'inline',
});
const pad = sim.gamepad(0);

async function tap(button: string): Promise<void> {
  for (const act of [pad.down, pad.up]) {
    act(button);
    await sim.step(5);
  }
}

/** Away from near enemies, and towards pick-ups. */
async function bestWay(): Promise<Vec2> {
  const places = new Map((await sim.read(Transform)).map((row) => [row.entity, row]));
  const [hero] = await sim.read(Hero);
  const way = { x: 0, y: 0 };
  const urge = (rows: { entity: number }[], weight: (distance: number) => number): void => {
    for (const { entity } of rows) {
      const offset = vec2.subtract(places.get(entity)!, places.get(hero.entity)!);
      vec2.add(way, vec2.scale(vec2.normalize(offset), weight(vec2.length(offset))), way);
    }
  };
  const pickups = await sim.read(Pickup);
  urge(await sim.read(Enemy), (distance) => (distance < 90 ? -math.pow(40 / (distance + 1), 3) : 0));
  urge(await sim.read(Boss), (distance) => -math.pow(110 / distance, 3));
  urge(pickups, (distance) => 100 / (distance + 40) / Math.sqrt(pickups.length));
  return vec2.normalize(way);
}

async function choose(): Promise<void> {
  pad.stick('left', 0, 0);
  await sim.step();
  const { ticks } = await sim.read(Night);
  const likes = (await sim.read(Card)).map(({ upgrade }, n) =>
    style === 'greedy' ? LIKES.indexOf(upgrade) : (ticks * (n + 1)) % 7,
  );
  for (let moves = likes.indexOf(Math.min(...likes)); moves > 0; moves--) await tap('PadRight');
  await tap('PadA');
}

async function report(): Promise<void> {
  const [[{ health }], { ticks }, { level, ranks }] = await Promise.all([
    sim.read(Hero),
    sim.read(Night),
    sim.read(Progress),
  ]);
  const [horde, bosses, { kills }] = await Promise.all([sim.read(Enemy), sim.read(Boss), sim.read(Tally)]);
  const [second, left] = [ticks / TICK_RATE, health].map(Math.round);
  const facts = { second, health: left, level, horde: horde.length, bosses: bosses.length, kills };
  console.log(Object.entries(facts).flat().join(' '), 'ranks', Object.values(ranks).join(''));
}

pad.connect();
await tap('PadA');
for (let looks = 1; ; looks++) {
  const [overlay] = (await sim.status()).overlays;
  if (overlay === 'levelUp') await choose();
  else if (overlay) break;
  const { x, y } = await bestWay();
  if (style !== 'idle') pad.stick('left', x, y);
  await sim.step(REACTION);
  if (looks % 80 === 0) await report();
}
await report();
console.log((await sim.status()).overlays[0]);
await sim.stop();
