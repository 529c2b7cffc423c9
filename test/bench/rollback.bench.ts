import assert from 'node:assert/strict';
import { simulate, type Simulation, type Transport } from 'stagecue/node';
import { gameFile, median, race, time, type Result } from './measure.ts';

const TRANSPORTS = ['inline', 'shared', 'copied'] as const;
const DEPTH = 8;
/** The ticks from each rollback to the next. They add up to the 120 in which the engine hashes the world once. */
const STRIDES = Array.from({ length: 15 }, (_, n) => 1 + ((7 * n) % 15));
const [WARM_UP, ROUNDS] = [2, 7];

const GAMES = {
  bodies: '1,000 bodies',
  spawns: '200 spawns and despawns a tick',
  stores: 'a store and a `data` field of 5,000 records each',
  walls: '100 changed cells a tick on a map of 400²',
  rapier: '1,000 rigid bodies in Rapier',
};

/** The milliseconds of a tick, of one in a game that is told late of each right guess, and of a rollback. */
async function measure(name: string, transport: Transport, strides: readonly number[]): Promise<number[]> {
  const sims: Simulation[] = [];
  while (sims.length < 3) sims.push(await simulate(gameFile(`late/${name}`), { transport, threads: 2 }));
  const [straight, right, wrong] = sims;
  const ticks = strides.reduce((sum, stride) => sum + stride);
  let tick = DEPTH;
  const frames = Array.from({ length: (WARM_UP + ROUNDS) * strides.length }, (_, n) => {
    tick += strides[n % strides.length];
    return [tick - DEPTH, { held: n % 2 === 0 ? ['push'] : [] }] as const;
  });
  for (const sim of [straight, right]) for (const frame of frames) await sim.setInput(...frame);
  for (const sim of sims) await sim.step(DEPTH);
  const rounds: number[][] = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    const sums = [0, 0, 0];
    for (const stride of strides) {
      const frame = frames.shift()!;
      await wrong.step(stride);
      const guessRight = () => right.step(stride).then(() => right.setInput(...frame));
      const times = await race([() => straight.step(stride), guessRight, () => wrong.setInput(...frame)], {
        rounds: 1,
        warmUp: 0,
      });
      times.forEach((ms, index) => (sums[index] += ms / (index < 2 ? ticks : strides.length)));
    }
    if (round >= 0) rounds.push(sums);
  }
  for (const sim of [right, wrong]) assert.equal(await sim.hash(), await straight.hash());
  await Promise.all(sims.map((sim) => sim.stop()));
  return [0, 1, 2].map((index) => median(rounds.map((sums) => sums[index])));
}

function inTicks(what: string, rollback: number, tick: number): Result {
  const detail = `${time(rollback)} against ${time(tick)}`;
  return { name: `a rollback of ${DEPTH} ticks, in ticks: ${what}`, detail, ratio: rollback / tick, atMost: 10 };
}

/** A snapshot that goes to another engine, as to a player who joins late. */
async function joinLate(name: keyof typeof GAMES): Promise<Result> {
  const [host, guest] = [await simulate(gameFile(`late/${name}`)), await simulate(gameFile(`late/${name}`))];
  // Half way from one of Rapier's saves to the next.
  await host.step(360);
  const snapshot = await host.snapshot();
  const [write, open] = await race([() => host.snapshot(), () => guest.restore(snapshot).then(() => guest.step())], {
    rounds: 5,
    warmUp: 1,
  });
  await Promise.all([host.step(300), guest.step(299)]);
  assert.equal(await guest.hash(), await host.hash());
  await Promise.all([host.stop(), guest.stop()]);
  return {
    name: `milliseconds to open a snapshot and run its first tick: ${GAMES[name]}`,
    detail: `${time(write)} to write its ${Math.round(snapshot.length / 1000)} kB`,
    ratio: open,
    atMost: name === 'rapier' ? 1000 : 50,
  };
}

export default async function* (): AsyncIterable<Result> {
  for (const [name, what] of Object.entries(GAMES)) {
    for (const transport of TRANSPORTS) {
      const [tick, guessed, rollback] = await measure(name, transport, STRIDES);
      yield inTicks(`${what}, ${transport}`, rollback, tick);
      yield {
        name: `a tick that is kept and guessed right, over one that is not: ${what}, ${transport}`,
        detail: `${time(guessed)} against ${time(tick)}`,
        ratio: guessed / tick,
        atMost: 1.1,
      };
    }
  }
  // Only Rapier's cost hangs on how often rollbacks come.
  for (const transport of TRANSPORTS) {
    const [tick, , rollback] = await measure('rapier', transport, Array(30).fill(1));
    yield inTicks(`${GAMES.rapier}, after every tick, ${transport}`, rollback, tick);
  }
  yield await joinLate('bodies');
  yield await joinLate('rapier');
}
