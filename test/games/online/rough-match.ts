// One seeded match on a bad network, checked against an offline replay of the server's recording.
import assert from 'node:assert/strict';
import type { Game } from 'stagecue';
import { simulate, type Simulation } from 'stagecue/node';
import type { MatchClient, MatchClientOptions, SimulatedMatch, SimulateMatchOptions } from 'stagecue/testing';
import { noise } from '../tile-sheet.ts';

export const assetBase = new URL('.', import.meta.url);

type Sound = Awaited<ReturnType<Simulation['heard']>>['effects'][number];
type Open = (game: Game, options: SimulateMatchOptions) => Promise<SimulatedMatch>;

export interface Counts {
  ticks: number;
  clients: number;
  drops: number;
  rollbacks: number;
  snapshots: number;
  restarts: number;
  /** Confirmed sounds, for each client that should have heard them. */
  sounds: number;
  /** Sounds that were played on a guess, and did not come true. */
  guessed: number;
}

async function replay(game: Game, match: SimulatedMatch) {
  const sim = await simulate(game, { transport: 'inline', replay: await match.server.recording(), assetBase });
  try {
    const { tick: first, kept } = await sim.status();
    const sounds: (Sound & { tick: number })[] = [];
    for (let tick = first; tick < kept.last; tick++) {
      await sim.step();
      for (const sound of (await sim.heard()).effects) sounds.push({ ...sound, tick });
    }
    return { first, ticks: kept.last, sounds, hash: await sim.hash() };
  } finally {
    await sim.stop();
  }
}

/**
 * Another player's call is never guessed, and its `rate` tells it from all others, so each must be heard just once.
 * Other sounds can be guessed wrong, or lost with a connection, so of those there may be more.
 */
async function checkSounds(client: MatchClient, confirmed: Sound[], wanted: Sound[], whole: boolean, guesses: boolean) {
  const { effects } = await client.heard();
  const isTold = ({ sound, group }: Sound) => sound === 'call' && group !== `player ${client.player}`;
  const keyOf = (each: Sound) => `${each.sound} of ${each.group}${isTold(each) ? ` at rate ${each.rate}` : ''}`;
  const count = (sounds: Sound[], key: string) => sounds.filter((each) => keyOf(each) === key).length;
  let guessed = 0;
  for (const [key, sound] of new Map([...confirmed, ...effects].map((each) => [keyOf(each), each]))) {
    const heard = count(effects, key);
    const unguessed = sound.sound === 'call' && !guesses && whole ? count(confirmed, key) : Infinity;
    const most = isTold(sound) ? (whole ? count(confirmed, key) : 1) : unguessed;
    const least = count(wanted, key);
    assert.ok(least <= heard && heard <= most, `player ${client.player} heard ${key} ${heard} times, not ${least}`);
    if (whole) guessed += Math.max(0, heard - count(confirmed, key));
  }
  return guessed;
}

/** Throws unless every machine ends with the replay's hash, with no healing, and has heard each confirmed sound once. */
export async function playRoughMatch(open: Open, game: Game, seed: number, seconds: number): Promise<Counts> {
  let draws = 0;
  const random = (most = 1) => most * noise(seed, draws++);
  const machine = (): MatchClientOptions => ({
    network: { latencyMs: 10 + random(140), jitterMs: random(60), loss: random(0.05), dropsPerMinute: random(15) },
    clockDrift: random(0.02) - 0.01,
    inputDelay: Math.floor(random(4)),
    loadMs: random(400),
  });
  const players = Array.from({ length: 2 + Math.floor(random(2)) }, machine);
  const match = await open(game, { seed, players, assetBase, serverLoadMs: random() < 0.5 ? 0 : 1 + random(400) });
  try {
    for (const client of match.clients) client.playRandomly(4 + random(8));
    let [restarts, joined] = [0, false];
    for (let second = 0; second < seconds; second++) {
      const client = match.clients[Math.floor(random(players.length))];
      const mishap = Math.floor(random(10));
      if (mishap === 0) client.stall(random(2000));
      if (mishap === 1) client.freeze(random(4000));
      if (mishap === 2) client.hide();
      if (mishap === 3 && !joined) {
        (await match.join({ ...machine(), watch: random() < 0.3 })).playRandomly();
        joined = true;
      }
      if (mishap === 4 && random() < 0.3) await match.server.restart().then(() => restarts++);
      await match.run(1000);
      if (mishap === 2) client.show();
    }
    // What is pressed after the last tick would be heard and never confirmed.
    for (const client of match.clients) client.playRandomly(0);
    await match.run(500);
    await match.end();

    const { first, ticks, sounds, hash } = await replay(game, match);
    assert.equal(await match.server.hash(), hash, 'the replay has another hash than the server');
    const counts = { ticks, restarts, clients: 0, drops: 0, rollbacks: 0, snapshots: 0, sounds: 0, guessed: 0 };
    for (const client of match.clients) {
      assert.equal(client.state, 'ended');
      assert.deepEqual(
        client.healings.map(({ tick, pieces }) => [tick, pieces]),
        [],
        'a false alarm',
      );
      assert.equal(await client.hash(), hash, `player ${client.player} has another hash`);
      const { drops, rollbacks, snapshots, confirmed: end, lateInputs } = await client.stats();
      // The ticks that a snapshot passes over are silent.
      const wanted = sounds.filter(({ tick }) => tick >= Math.max(...snapshots) && tick < end);
      const guesses = drops > 0 || snapshots.length > 1 || lateInputs > 0 || 'menu' in game.scenes;
      counts.guessed += await checkSounds(client, sounds, wanted, first === 0, guesses);
      counts.clients++;
      counts.drops += drops;
      counts.rollbacks += rollbacks;
      counts.snapshots += snapshots.length - 1;
      counts.sounds += wanted.length;
    }
    return counts;
  } finally {
    await match.stop();
  }
}
