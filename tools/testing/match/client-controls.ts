import type { OpenSimulation } from '../../../actors/hosts/node/simulate.ts';
import { checkWhole } from '../../../src/errors/checks.ts';
import { planScript } from '../script/plan-script.ts';
import { changeNetwork, checkNumber } from './network.ts';
import { randomPlayer } from './random-player.ts';
import type { SimulatedClient } from './simulated-client.ts';
import type { MatchClient } from './types.ts';

/** What a test gets of a client that has joined. */
export function controlsOf(client: SimulatedClient): MatchClient {
  const { sim, call, conductor, game } = client.open as OpenSimulation;
  const { line, connection, random } = client;
  const { time } = line;
  const after = (ms: number, act: () => unknown): (() => void) => time.after(ms, client, () => client.over || act());
  const setHidden = (hidden: boolean): void => {
    client.hidden = hidden;
    after(0, () => Promise.all([hidden && sim.releaseInput(), call('setHidden', hidden)]));
  };
  const playOnce = randomPlayer(game, sim, random);
  let stopPlaying: (() => void) | undefined;
  const playRandomly = (perSecond: number = 5): void => {
    stopPlaying?.();
    if (checkNumber('The rate given to playRandomly()', perSecond, 0, 1000) === 0) return;
    stopPlaying = after((2000 * random()) / perSecond, () => (client.hidden || playOnce(), playRandomly(perSecond)));
  };
  const planned: ReturnType<typeof planScript> = [];
  let stepEnds = 0;
  const followScript = (client.settled = (): void => {
    for (let tick; planned.length > 0 && (tick = conductor.status().tick) >= stepEnds;) {
      const [[begin, ticks]] = planned.splice(0, 1);
      stepEnds = tick + ticks;
      begin();
    }
  });
  return {
    ...sim,
    get player() {
      return client.player;
    },
    get state() {
      return client.state;
    },
    healings: client.healings,
    stats: async () => ({
      ...(await client.call('stats')),
      ...connection.traffic,
      snapshots: [...connection.snapshots],
    }),
    script(...steps) {
      for (const { ticks = 1 } of steps) checkWhole("A step's `ticks`", ticks, 0, Number.MAX_SAFE_INTEGER);
      planned.push(...planScript(sim.keyboard, steps));
      followScript();
    },
    playRandomly,
    setNetwork(network) {
      line.network = changeNetwork(line.network, network);
      connection.planDrop();
    },
    stall: (ms) => void (line.stalledUntil = time.now + checkNumber('The time given to stall()', ms)),
    freeze: (ms) => void (client.frozenUntil = time.now + checkNumber('The time given to freeze()', ms)),
    disconnect: () => connection.drop(false),
    reconnect: () => void (client.over || connection.connect()),
    hide: () => setHidden(true),
    show: () => setHidden(false),
    leave: () => client.leave(),
  };
}
