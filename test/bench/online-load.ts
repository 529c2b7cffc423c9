import { existsSync } from 'node:fs';
import { connect, type ConnectOptions } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { FROM_SOURCE } from '../tools/server/processes.ts';
import type { WireClient } from '../tools/server/wire-client.ts';

const BUILT = 'dist/tools/cli/bin.js';
/** `npm run bench` has built the package. */
export const STAGECUE = existsSync(BUILT) ? [process.execPath, BUILT] : FROM_SOURCE;

const TICK_MS = 1000 / 60;
const PING_EVERY = 15;

/** Calls `act` with a rising number 60 times a second. Gives a function that ends it. */
function everyTick(act: (tick: number) => void): () => void {
  const start = performance.now();
  let tick = 0;
  const timer = setInterval(() => {
    for (; start + tick * TICK_MS <= performance.now(); tick++) act(tick);
  }, 4);
  return () => clearInterval(timer);
}

export function stickAt(tick: number): [x: number, y: number] {
  return [Math.cos(tick / 20), Math.sin(tick / 20)];
}

/** Has each client turn its stick so many times a second, and ping as a real one does, each at a time of its own. */
export function playOnWires(clients: readonly WireClient[], changesPerSecond: number): () => void {
  const stops: (() => void)[] = [];
  const starts = [0, 1, 2, 3].map((group) =>
    setTimeout(
      () => {
        const play = (tick: number): void => {
          for (let index = group; index < clients.length; index += 4) {
            const own = tick + index;
            if (own % (60 / changesPerSecond) === 0) clients[index].hold('walk', ...stickAt(own));
            if (own % PING_EVERY === 0) clients[index].send({ type: 'ping', id: own });
          }
        };
        stops.push(everyTick(play));
      },
      (group * TICK_MS) / 4,
    ),
  );
  for (const client of clients) client.keepsTicks = false;
  return () => (starts.forEach(clearTimeout), stops.forEach((stop) => stop()));
}

/** A real client, whose stick turns in every tick. */
export async function realClient(game: URL, options: ConnectOptions) {
  const online = connect(options);
  const sim = await simulate(game, { online, transport: 'inline' });
  const pad = sim.gamepad();
  const stop = everyTick((tick) => pad.stick('left', ...stickAt(tick)));
  return { online, sim, stop: () => (stop(), sim.stop()) };
}
