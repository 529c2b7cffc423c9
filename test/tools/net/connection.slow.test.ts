import { Transform, defineGame, type Game } from 'stagecue';
import { ConnectionError, connect, type ConnectOptions } from 'stagecue/net';
import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { serveMatches } from 'stagecue/server';
import { afterAll, beforeAll, describe, it, vi, type TestContext } from 'vitest';
import { startRelay } from '../server/tcp-relay.ts';
import game, { options as gameOptions } from './site/game.ts';
import { STEP, Steps, finish, walkBy } from './site/rules.ts';

const FILE = new URL('./site/game.ts', import.meta.url);
const PATIENTLY = { timeout: 60_000, interval: 20 };

let server: Awaited<ReturnType<typeof serveMatches>>;
beforeAll(async () => {
  server = await serveMatches(FILE, { port: 0, threads: 1, authenticate: ({ token }) => token !== 'expired' });
});
afterAll(() => server?.close());

function clientsOf({ onTestFinished, expect }: TestContext) {
  const join = async (options: ConnectOptions, run: SimulateOptions = {}, source: Game | URL = game) => {
    const online = connect({ url: server.url, ...options });
    const states = new Set<string>();
    online.subscribe(({ state }) => states.add(state));
    const sim = await simulate(source, { ...run, online });
    onTestFinished(() => sim.stop());
    return { online, sim, states };
  };
  const relay = async () => {
    const opened = await startRelay(server.url);
    onTestFinished(() => opened.close());
    return opened;
  };
  const press = (sim: Simulation, key: string) => (sim.keyboard.down(key), sim.keyboard.up(key));
  const steps = (sim: Simulation) => expect.poll(async () => (await sim.read(Steps)).taken, PATIENTLY);
  const refusal = (joining: Promise<unknown>) =>
    joining.then(
      () => 'It was let in.',
      (error: Error) => (error instanceof ConnectionError ? `${error.reason}: ${error.message}` : error),
    );
  return { join, relay, press, steps, refusal, expect };
}

// Each waits on a real clock, so they wait together.
describe.concurrent('a client in Node, through a real server', () => {
  it('makes a match, which one joins by its code and another watches, to its result', async (context) => {
    const { join, press, steps, expect } = clientsOf(context);
    const host = await join({}, { transport: 'inline' }, FILE);
    const { code } = host.online;
    const [guest, watcher] = [await join({ code: code!.toLowerCase() }), await join({ code, watch: 1 })];
    const all = [host, guest, watcher];
    expect(all.map(({ online }) => online.player)).toEqual([0, 1, null]);
    for (const { sim } of [guest, watcher]) press(sim, 'KeyD');
    for (const { sim } of all) await steps(sim).toEqual([0, 1]);
    press(host.sim, 'KeyF');
    await Promise.all(all.map(({ online }) => online.reaches('ended')));
    expect(all.map(({ online }) => online.result)).toEqual(all.map(() => ({ taken: [0, 1] })));
    expect(new Set(await Promise.all(all.map(({ sim }) => sim.hash()))).size).toBe(1);
    await expect(host.online.reaches('playing')).rejects.toThrow(/is ended, so it will never be "playing"/);
    await host.sim.stop();
    expect([...host.states]).toEqual(['idle', 'connecting', 'syncing', 'playing', 'ended', 'closed']);
    await expect(simulate(game, { online: host.online })).rejects.toThrow(/Call connect\(\) for each/);
  });

  it('fills a room, is told why it is refused, and frees its seat when it stops', async (context) => {
    const { join, refusal, expect } = clientsOf(context);
    const [first, second] = [await join({ room: 'full' }), await join({ room: 'full' })];
    const { code } = first.online;
    expect(second.online.code).toBe(code);
    expect(await refusal(join({ code }))).toMatch(/^full: .+\n.+/);
    expect(await refusal(join({ code: 'AAAAAAAA' }))).toMatch(/^missing: .+\n.+/);
    expect(await refusal(join({ token: async () => 'expired' }))).toMatch(/^auth: .+\n.+/);
    const faster = defineGame({ ...gameOptions, tickRate: 120 });
    expect(await refusal(join({}, {}, faster))).toMatch(/^build: .*`tickRate` is 120 here and 60 on the server/);
    await expect(join({ token: () => Promise.reject(new Error('No login')) })).rejects.toThrow('No login');
    await first.sim.stop();
    await expect.poll(async () => (await join({ code })).online.player, PATIENTLY).toBe(0);
  });

  it('goes on to the next server of a list, and gives up if none answers', async (context) => {
    const { join, relay, refusal, expect } = clientsOf(context);
    const down = await relay();
    down.shut();
    expect((await join({ url: [down.url, server.url] })).online.player).toBe(0);
    expect(await refusal(join({ url: down.url }))).toMatch(/^unreachable: .*ws:\/\/127.0.0.1.*\nStart one with/);
  });

  it('keeps its seat and its input over a cut socket and a silent one', async (context) => {
    const { join, relay, press, steps, expect } = clientsOf(context);
    const [network, other] = [await relay(), await join({})];
    const { online, sim } = await join({ url: network.url, code: other.online.code });
    for (const [count, breakIt] of [network.cut, network.stall].entries()) {
      await online.reaches('playing');
      breakIt();
      await online.reaches('reconnecting');
      press(other.sim, 'KeyD');
      await online.reaches('playing');
      press(sim, 'KeyD');
      for (const each of [sim, other.sim]) await steps(each).toEqual([count + 1, count + 1]);
    }
    expect([online.player, online.healings]).toEqual([1, []]);
  });

  it('tells onError when the server stays away', async (context) => {
    const { join, relay, expect } = clientsOf(context);
    const network = await relay();
    const errors: Error[] = [];
    // Its patience also bounds the first join, which on a busy machine may take several tries.
    const joining = () => join({ url: network.url, timeoutMs: 2000 }, { onError: (error) => errors.push(error) });
    const { online } = await vi.waitFor(joining, { timeout: 120_000 });
    network.shut();
    await expect(online.reaches('ended')).rejects.toThrow(/^The connection to the match is lost/);
    expect([online.state, errors]).toEqual(['lost', [online.error]]);
  });

  it('leaves no restarted conductor waiting for a connection that is lost', async (context) => {
    const { relay, expect } = clientsOf(context);
    const network = await relay();
    network.shut();
    const online = connect({ url: network.url, timeoutMs: 100 });
    const calls: string[] = [];
    const call = async (method: string) => (calls.push(method), Promise.reject(new Error('It is being replaced.')));
    const { link, guard, leave } = (online as any).join({ game, options: {}, call, report() {} });
    context.onTestFinished(leave);
    await Promise.all([guard(Promise.resolve()), link('attach')]);
    await online.reaches('lost');
    expect(calls).toContain('abandon');
    await expect(link('attach')).rejects.toThrow('The connection to the match is over');
  });

  it('is healed when it parts from the server, and names the component', async (context) => {
    const { join, press, expect } = clientsOf(context);
    const { online, sim } = await join({}, {}, defineGame({ ...gameOptions, updaters: [walkBy(3), finish] }));
    // A client that falls far behind takes a snapshot, and never sees that it had parted.
    await expect
      .poll(() => online.healings.length || (press(sim, 'KeyD'), 0), { ...PATIENTLY, interval: 200 })
      .toBeGreaterThan(0);
    expect(online.healings[0].pieces).toEqual(['component Transform']);
    expect(online.healings[0].recording.length).toBeGreaterThan(0);
    const stride = async () => (await sim.read(Transform))[0].x / (await sim.read(Steps)).taken[0];
    await expect.poll(stride, PATIENTLY).toBe(STEP);
  });
});
