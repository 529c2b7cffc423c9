import { readThrough } from '../../../actors/hosts/controls/controls.ts';
import type { GameSource } from '../../../actors/hosts/node/simulate.ts';
import { loadServerGame } from '../../../actors/match/index.ts';
import type { Conductor } from '../../../actors/conductor/index.ts';
import { MAX_DELAY_MS } from '../../../actors/protocol/settings.ts';
import { callDirectly, callLater } from '../../../actors/transports/calls.ts';
import { checkOptions, checkWhole } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { controlsOf } from './client-controls.ts';
import { checkNumber } from './network.ts';
import { SimulatedClient } from './simulated-client.ts';
import { SimulatedServer } from './simulated-server.ts';
import type { MatchClient, MatchClientOptions, SimulatedMatch, SimulateMatchOptions } from './types.ts';
import { nextTask, VirtualTime } from './virtual-time.ts';

const CLIENT_OPTIONS = [
  ...['transport', 'threads', 'maxWorkers', 'placement', 'deadlineMs', 'assetBase', 'storage', 'screen'],
  ...['network', 'inputDelay', 'clockDrift', 'loadMs'],
];
/** How long joining and ending may take, in virtual time. */
const PATIENCE_MS = 120_000;

/** `simulateMatch` without Vitest, so the caller stops it. */
export async function openSimulatedMatch(
  source: GameSource,
  options: SimulateMatchOptions = {},
  development: boolean = false,
): Promise<SimulatedMatch> {
  checkOptions('simulateMatch()', options, [...CLIENT_OPTIONS, 'players', 'seed', 'limits', 'serverLoadMs']);
  const { players = 2, seed = 0, limits, serverLoadMs = 0, ...defaults } = options;
  const loadMs = checkNumber('`serverLoadMs`', serverLoadMs);
  const served = await loadServerGame(source, { assetBase: defaults.assetBase });
  const time = new VirtualTime();
  const failures: Error[] = [];
  const fail = (error: Error): void => void failures.push(error);
  const server = new SimulatedServer(time, served, { seed, limits, loadMs, development }, fail);
  const machines: SimulatedClient[] = [];
  const clients: MatchClient[] = [];
  let state: 'resting' | 'running' | 'stopped' = 'resting';

  /** Gives whether `done` came to hold. */
  async function run(ms: number, done: () => boolean = () => false): Promise<boolean> {
    if (state === 'stopped') throw new GameError('The match was stopped.\nAwait its calls before the test ends.');
    if (state === 'running') throw new GameError('The match is running already.\nAwait each call before the next.');
    state = 'running';
    // Workers do not hold the process.
    const awake = setInterval(() => undefined, MAX_DELAY_MS);
    try {
      await nextTask();
      const over = (): boolean => failures.length > 0 || state === 'stopped' || done();
      if (!over()) await time.runTo(time.now + ms, over);
    } finally {
      clearInterval(awake);
      if (state === 'running') state = 'resting';
    }
    if (failures.length > 0) throw failures.splice(0)[0];
    return done();
  }

  async function waitFor(what: string, waiting: () => SimulatedClient[]): Promise<void> {
    if (await run(PATIENCE_MS, () => waiting().length === 0)) return;
    const states = waiting().map((each) => `client ${machines.indexOf(each)} is ${each.state}`);
    throw new GameError(`${what} took over ${PATIENCE_MS} ms: ${states.join(', ')}.\nMake the network better.`);
  }

  /** They take their seats in order, and load side by side. */
  async function join(each: readonly MatchClientOptions[]): Promise<MatchClient[]> {
    const joining = each.map((own, index) => {
      checkOptions('A client of simulateMatch()', own, [...CLIENT_OPTIONS, 'watch']);
      const merged = { ...defaults, ...own, network: { ...defaults.network, ...own.network } };
      return new SimulatedClient(machines.length + index, { source, seed, time, server, development, fail }, merged);
    });
    machines.push(...joining);
    await Promise.all(joining.map((client) => client.start())).catch((error: unknown) => {
      failures.length = 0;
      throw error;
    });
    for (const client of joining) client.connection.connect(true);
    const { confirmed } = server.match.status();
    const isBehind = ({ open, over }: SimulatedClient): boolean =>
      !open || (!over && open.conductor.status().tick < confirmed);
    await waitFor('Joining', () => joining.filter(isBehind));
    clients.push(...joining.map(controlsOf));
    return clients.slice(clients.length - joining.length);
  }

  const call = callLater<Conductor>(() => callDirectly(server.match.leader.conductor));
  const match: SimulatedMatch = {
    clients,
    server: {
      read: readThrough(call),
      hash: () => call('hash'),
      status: () => call('status'),
      snapshot: () => call('snapshot'),
      recording: () => server.match.leader.recording(),
      restart: () => server.open(),
    },
    get now() {
      return time.now;
    },
    get outcome() {
      return server.outcome && { reason: server.outcome.reason, result: server.outcome.result };
    },
    run: async (ms) => void (await run(checkNumber('The time given to run()', ms))),
    async runUntil(condition, maxMs = 60_000) {
      const start = time.now;
      checkNumber('`maxMs`', maxMs);
      while (!(await condition())) {
        if (time.now - start >= maxMs)
          throw new GameError(
            `The condition did not hold within ${maxMs} ms.\nGive the input that leads there, or allow more time.`,
          );
        await run(1000 / served.game.tickRate);
      }
      return time.now - start;
    },
    join: async (own = {}) => (await join([own]))[0],
    async end(result) {
      if (!server.outcome) server.match.end(result);
      await run(PATIENCE_MS, () => server.outcome !== undefined);
      if (server.outcome?.reason !== 'ended') return;
      await waitFor('Ending', () => machines.filter((each) => !each.over && !each.hidden && each.connection.wanted));
    },
    async stop() {
      state = 'stopped';
      await Promise.all([...machines.map((client) => client.stop()), server.match?.close()]);
      await served.close();
    },
  };
  try {
    const most = served.game.input.players;
    const count = typeof players === 'number' ? players : players.filter(({ watch = false }) => watch === false).length;
    if (checkWhole('`players`', count, 0, Number.MAX_SAFE_INTEGER) > most)
      throw new GameError(
        `The match is to have ${count} players, but the game has ${most}.\nRaise \`players\` in defineGame().`,
      );
    await server.open();
    await join(typeof players === 'number' ? Array.from({ length: players }, () => ({})) : players);
  } catch (error) {
    await match.stop();
    throw error;
  }
  return match;
}
