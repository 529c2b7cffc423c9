import { once } from 'node:events';
import { mkdirSync, writeFileSync } from 'node:fs';
import { createServer, get } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import type { Engine } from 'stagecue/browser';
import type { Connection } from 'stagecue/net';
import { serveMatches } from 'stagecue/server';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { SEATS } from '../../examples/split-screen/state.ts';
import { examplesUrl } from '../browser/examples-site.ts';
import { startRelay } from '../tools/server/tcp-relay.ts';
import { launch, type Tab } from './browsers/index.ts';
import { sampleInCi } from './sample.ts';
import { untilStarted } from './until-started.ts';

declare const engine: Engine;
declare const connection: Connection;

const PATIENTLY = { timeout: 60_000, interval: 50 };
const GAME = new URL('../../examples/split-screen/game.ts', import.meta.url);

/** The built gallery, with the game's matches beside it as under `npm start`. */
const site = createServer((request, response) => {
  get(new URL(`.${request.url}`, examplesUrl()), (answer) =>
    answer.pipe(response.writeHead(answer.statusCode!, answer.headers)),
  );
});
let matches: Awaited<ReturnType<typeof serveMatches>>;
let url: string;
let host: Tab;

beforeAll(async () => {
  await once(site.listen(0, '127.0.0.1'), 'listening');
  url = `http://127.0.0.1:${(site.address() as AddressInfo).port}`;
  [matches, host] = await Promise.all([
    serveMatches(GAME, { server: site, path: '/match', threads: 1 }),
    launch('chromium'),
  ]);
});
afterAll(async () => {
  await Promise.all([host?.close(), matches?.close()]);
  site.closeAllConnections();
  site.close();
});

const open = (tab: Tab, at: string, query: string) => tab.goto(`${at}/split-screen/?${query}&deadlineMs=30000`);
const state = (tab: Tab) => expect.poll(() => tab.evaluate(() => connection.state), PATIENTLY);
const setHidden = (tab: Tab, hidden: boolean) =>
  tab.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, hidden);

/** Which way a racer points, in quarter turns: the last way that it was steered, whatever it has hit since. */
const headingIn = (tab: Tab, player: number) =>
  tab.evaluate(async (player) => {
    const racers = await engine.read<{ entity: number; player: number }[]>('Racer');
    const { entity } = racers.find((row) => row.player === player)!;
    return Math.round((await engine.read<{ rotation: number }>('Transform', entity)).rotation / (Math.PI / 2));
  }, player);

/** Holds a key until a tab shows the racer turned. On a slow machine the round ends first, and is started again. */
async function steer(tab: Tab, key: string, seenIn: Tab, player: number, heading: number): Promise<void> {
  await tab.keyDown(key);
  const seen = async () => {
    const { phase } = await host.evaluate(() => engine.read<{ phase: string }>('Round'));
    if (phase === 'over') await host.keyDown('Enter').then(() => host.keyUp('Enter'));
    return phase === 'over' ? phase : headingIn(seenIn, player);
  };
  await expect.poll(seen, PATIENTLY).toBe(heading);
  await tab.keyUp(key);
}

/** The seats whose colour the frame has, at the left edge and at the right. A split screen has two. */
async function seatsShown(tab: Tab, name: string): Promise<(string | undefined)[]> {
  const picture = await tab.screenshot();
  const folder = process.env.STAGECUE_SCREENSHOTS;
  if (folder) writeFileSync(join((mkdirSync(folder, { recursive: true }), folder), `online-${name}.png`), picture);
  const { data, width } = PNG.sync.read(picture);
  const row = Array.from({ length: width }, (_, x) => [...data.subarray(4 * (250 * width + x)).subarray(0, 3)]);
  const seats = row.flatMap((pixel) =>
    SEATS.filter(({ color }) => pixel.every((value, at) => Math.abs(value - ((color >> (16 - 8 * at)) & 255)) < 70)),
  );
  return [seats[0]?.name, seats.at(-1)?.name];
}

describe.each(sampleInCi(['firefox', 'webkit'] as const, (name) => name === 'firefox'))('Chromium and %s', (name) => {
  let guest: Tab;
  let network: Awaited<ReturnType<typeof startRelay>>;
  let turns = 0;

  /** The guest steers another way than before, and the host sees it. */
  const guestSteers = () => (turns++ % 2 ? steer(guest, 'KeyW', host, 1, -1) : steer(guest, 'ArrowDown', host, 1, 1));

  beforeAll(async () => {
    [guest, network] = await Promise.all([launch(name), startRelay(url), open(host, url, 'online')]);
  });
  afterAll(() => Promise.all([guest?.close(), network?.close()]));

  it('play the split-screen game by a shared link, each on a whole screen', async () => {
    await untilStarted(host);
    const link = await host.evaluate(() => document.querySelector<HTMLAnchorElement>('.online [title]')!.search);
    await open(guest, network.url, link.slice(1));
    await untilStarted(guest);
    await steer(host, 'KeyS', guest, 0, 1);
    await guestSteers();
    await steer(guest, 'ArrowDown', guest, 1, 1);
    await expect.poll(() => seatsShown(host, `host-of-${name}`), PATIENTLY).toEqual(['CYAN', 'CYAN']);
    await expect.poll(() => seatsShown(guest, name), PATIENTLY).toEqual(['PINK', 'PINK']);
  });

  it('go on while a tab is hidden, which then catches up', async () => {
    await setHidden(guest, true);
    await state(guest).toBe('resting');
    await steer(host, 'KeyW', host, 0, -1);
    await setHidden(guest, false);
    await expect.poll(() => headingIn(guest, 0), PATIENTLY).toBe(-1);
    await guestSteers();
  });

  it('go on after a dropped socket', async () => {
    network.shut();
    await state(guest).toBe('reconnecting');
    network.reopen();
    await state(guest).toBe('playing');
    await guestSteers();
  });

  it("go on after a conductor's worker has died", async () => {
    // A worker that closes itself in silence is found only by the deadline, which is long here.
    await guest.evaluate(() => engine.inject({ kind: 'throw', actor: 'conductor' }));
    await expect.poll(() => guest.evaluate(async () => (await engine.status()).restarts), PATIENTLY).toBe(1);
    await guestSteers();
  });

  it('have never parted, and a reloaded tab has its seat again', async () => {
    for (const tab of [host, guest]) expect(await tab.evaluate(() => connection.healings)).toEqual([]);
    await guest.goto(await guest.evaluate(() => location.href));
    await untilStarted(guest);
    expect(await guest.evaluate(() => connection.player)).toBe(1);
    await guestSteers();
  });

  it('show the connection in the inspector, which adds latency and drops it', async () => {
    await host.keyDown('F2');
    await host.keyUp('F2');
    const inPanel = (selector: string, text: string, value?: string) =>
      host.evaluate(
        (selector, text, value) => {
          const root = document.body.lastElementChild?.shadowRoot;
          const found = [...(root?.querySelectorAll<HTMLInputElement>(selector) ?? [])].find((each) =>
            (each.getAttribute('aria-label') ?? each.textContent).startsWith(text),
          );
          if (found?.tagName === 'BUTTON') found.click();
          else if (found && value) Object.assign(found, { value }).dispatchEvent(new Event('input'));
          return found?.textContent;
        },
        selector,
        text,
        value,
      );
    await expect.poll(() => inPanel('[role=tab]', 'Online'), PATIENTLY).toBe('Online');
    await inPanel('input', 'Add latency', '300');
    const roundTrip = async () => Number(/\d+/.exec((await inPanel('span', '■ round trip')) ?? ''));
    await expect.poll(roundTrip, PATIENTLY).toBeGreaterThan(250);
    await guestSteers();
    const dropped = host.evaluate(() => connection.reaches('reconnecting'));
    await inPanel('button', 'Drop');
    await dropped;
    await state(host).toBe('playing');
    await expect.poll(() => inPanel('h3', 'playing · player 0'), PATIENTLY).toBeDefined();
    await seatsShown(host, 'inspector');
  });
});
