import { mkdtempSync, readFileSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Client } from '@colyseus/sdk';
import { connect } from 'stagecue/net';
import { simulate } from 'stagecue/node';
import { serveMatches, type ServeMatchesOptions } from 'stagecue/server';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import { PROTOCOL_VERSION } from '../../../actors/protocol/match.ts';
import { MATCH_BYTES, ROOM_TYPE } from '../../../actors/protocol/room.ts';
import { seededRandom } from '../../src/spatial/box-sets.ts';
import { PATIENTLY, TUG, serveTug, tug, type Serving } from './serving.ts';
import { wireGame, type Request } from './wire-client.ts';

const recordings = mkdtempSync(join(tmpdir(), 'stagecue-recordings-'));
let server: Serving;

beforeAll(async () => {
  server = await serveTug({
    recordings,
    limits: { watchers: 1 },
    authenticate({ token }) {
      if (token === 'numbered') return 7 as any;
      if (token === 'broken') throw new Error('The database is down.');
      return token === undefined || (token !== 'forged' && token.toUpperCase());
    },
  });
});
afterAll(() => server.close().finally(() => rmSync(recordings, { recursive: true })));

describe('a server', () => {
  it('leads a match of real clients to its result, and to a recording that replays to their hash', async () => {
    const first = connect({ url: server.url, token: 'ann' });
    const ann = await simulate(TUG, { online: first, transport: 'inline' });
    const enter = async (token: string) => {
      const online = connect({ url: server.url, code: first.code, token });
      return [online, await simulate(TUG, { online, transport: 'inline' })] as const;
    };
    await (await enter('cy'))[1].stop();
    const [second, bob] = await vi.waitFor(() => enter('bob'), PATIENTLY);
    try {
      bob.keyboard.down('Space');
      await expect
        .poll(async () => (await ann.read<{ pulled: number[] }>('TugRope')).pulled[1], PATIENTLY)
        .toBeGreaterThan(3);
      bob.keyboard.down('KeyW');
      await Promise.all([first.reaches('ended'), second.reaches('ended')]);
      await expect.poll(() => server.outcomes.length, PATIENTLY).toBe(1);
      const [{ recording, ...result }] = server.outcomes;
      const players = [
        { player: 0, user: 'ANN', left: false },
        { player: 1, user: 'CY', left: true },
        { player: 1, user: 'BOB', left: false },
      ];
      expect(result).toEqual({ code: first.code, reason: 'ended', result: { winner: 1 }, players });
      const replay = await simulate(TUG, { replay: recording, transport: 'inline' });
      await replay.seek((await replay.status()).kept.last);
      expect([await ann.hash(), await bob.hash()]).toEqual(Array(2).fill(await replay.hash()));
      await replay.stop();
      const written = (): Uint8Array[] =>
        readdirSync(recordings).map((name) => new Uint8Array(readFileSync(join(recordings, name))));
      await expect.poll(written, PATIENTLY).toEqual([new Uint8Array(recording!)]);
      expect(server.reports).toEqual([]);
    } finally {
      await Promise.all([ann.stop(), bob.stop()]);
    }
  });

  it('listens on loopback', () => {
    expect(server.url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+$/);
  });

  it('fills the matches of a name one after another, also for a crowd, and gives a freed seat to the next', async () => {
    const crowd = await Promise.all(Array.from({ length: 7 }, () => server.join({ room: 'crowd' })));
    const codes = [...new Set(crowd.map(({ welcome }) => welcome.code))];
    const seats = codes.map((code) =>
      crowd.filter(({ welcome }) => welcome.code === code).map(({ welcome }) => welcome.player),
    );
    expect(seats.map((each) => each.sort().join()).sort()).toEqual(['0', '0,1', '0,1', '0,1']);
    const oldest = (await server.join({ room: 'crowd', watch: true })).welcome.code;
    const leaver = crowd.find(({ welcome }) => welcome.code === oldest)!;
    await leaver.room.leave();
    await expect(leaver.comeBack(server.url)).rejects.toMatchObject({ reason: 'seat' });
    expect((await server.join({ room: 'crowd' })).welcome).toMatchObject({
      code: oldest,
      player: leaver.welcome.player,
    });
  });

  it('lets players and watchers in by a code however it is typed, until there is no place', async () => {
    const { code } = (await server.join()).welcome;
    expect(code).toMatch(/^[2-9B-Z]{8}$/);
    expect((await server.join({ code: ` ${code.slice(0, 4)}-${code.slice(4)}`.toLowerCase() })).welcome.player).toBe(1);
    await expect(server.join({ code })).rejects.toMatchObject({ reason: 'full' });
    const watcher = await server.play({ code, watch: true });
    expect([watcher.welcome, watcher.start?.player]).toEqual([{ code, player: null, others: [] }, null]);
    await expect(server.join({ code, watch: true })).rejects.toMatchObject({ reason: 'full' });
  });

  it('keeps a seat for the user who has its key, and for no one else', async () => {
    const ann = await server.play({ token: 'ann' });
    const bob = await server.play({ code: ann.welcome.code, token: 'bob' });
    await bob.drop();
    const { code, seatKey } = bob.welcome;
    await expect(server.join({ code })).rejects.toMatchObject({ reason: 'full' });
    await expect(server.join({ code, seatKey: 'guess', token: 'bob' })).rejects.toMatchObject({ reason: 'seat' });
    await expect(server.join({ code, seatKey, token: 'eve' })).rejects.toMatchObject({ reason: 'seat' });
    const back = await bob.comeBack(server.url, { token: 'bob' });
    const again = await (await bob.comeBack(server.url, { token: 'bob' })).sync(bob.end);
    expect(await back.closed).toMatchObject({ reason: 'replaced' });
    expect(again.start).toMatchObject({ player: 1, tick: bob.end, snapshot: undefined });
    again.hold('pull');
    await ann.until(() => ann.ticks.some(({ changes }) => changes?.[0]?.[0] === 1));
  });

  it.each<[Request, string, RegExp]>([
    [{ protocol: PROTOCOL_VERSION + 1 }, 'build', /version \d+ of the protocol/],
    [{ protocol: undefined }, 'request', /connect\(\)/],
    [{ token: 'forged' }, 'auth', /token/],
    [{ token: 'numbered' }, 'auth', /token/],
    [{ token: 'broken' }, 'auth', /^(?!.*database)/s],
    [{ code: 'BBBBBBBB' }, 'missing', /BBBBBBBB/],
    [{ code: 'hello' }, 'missing', /"hello"/],
    [{ room: 'empty', watch: true }, 'missing', /Nobody is playing/],
    [{ watch: true }, 'request', /name a room or a code/],
    [{ room: 'x'.repeat(65) }, 'request', /1 to 64 characters/],
    [{ room: 'a\nb' }, 'request', /printable/],
    [{ room: {} as string }, 'request', /must be a string/],
    [{ seatKey: 'key' }, 'request', /needs the code/],
  ])('refuses %j', async (request, reason, message) => {
    await expect(server.join(request)).rejects.toEqual({ reason, message: expect.stringMatching(message) });
  });

  it('refuses another build, and says how it differs', async () => {
    const { build } = await wireGame(new URL('../../games/coin.ts', import.meta.url));
    const message = expect.stringContaining('`players` is 1 here and 2 on the server');
    await expect(server.join({ build })).rejects.toEqual({ reason: 'build', message });
  });

  it('answers a page of another origin, and refuses a body that is too large or no JSON', async () => {
    const url = `${server.url.replace('ws', 'http')}/matchmake/joinOrCreate/${ROOM_TYPE}`;
    const { headers } = await fetch(url, { method: 'OPTIONS', headers: { Origin: 'http://localhost:5173' } });
    expect(headers.get('Access-Control-Allow-Origin')).toBe('http://localhost:5173');
    for (const body of [JSON.stringify('x'.repeat(70_000)), '{', 'null', '7'])
      expect((await fetch(url, { method: 'POST', body })).status).toBe(400);
    await expect(new Client(server.url).create(ROOM_TYPE, { protocol: 1, build: tug.build })).rejects.toThrow();
  });
});

describe('a client that breaks a limit', () => {
  const raw = (...bytes: number[]): Uint8Array<ArrayBuffer> => Uint8Array.from(bytes);

  it.each<[string, (client: Awaited<ReturnType<Serving['play']>>) => void]>([
    ['bytes that are no message', ({ room }) => room.sendBytes(MATCH_BYTES, raw(99))],
    ['input for a far tick', (client) => client.send({ type: 'input', tick: 1e6, change: tug.hold('pull') })],
    ['a message over the limit', ({ room }) => room.sendBytes(MATCH_BYTES, new Uint8Array(66_000))],
    ['a message far over the limit', ({ room }) => room.sendBytes(MATCH_BYTES, new Uint8Array(200_000))],
    ['a message of a long, unknown type', ({ room }) => room.send('x'.repeat(200))],
    ['a message whose type every object has', ({ room }) => room.send('constructor')],
    ['a flood', (client) => Array.from({ length: 5000 }, (_, id) => client.send({ type: 'ping', id }))],
    ["a flood of Colyseus's pings", ({ room }) => Array.from({ length: 700 }, () => room.ping(() => undefined))],
  ])('by %s is dropped and reported, and the match goes on', async (_what, offend) => {
    const honest = await server.play();
    const offender = await server.play({ code: honest.welcome.code });
    await honest.until(() => honest.ticks.some(({ seats }) => seats?.some(([player]) => player === 1)));
    offend(offender);
    await offender.closed;
    await expect(offender.comeBack(server.url)).rejects.toMatchObject({ reason: 'seat' });
    expect(server.reportsOf(honest).map(({ type }) => type)).toEqual(['dropped']);
    await honest.until(() => honest.ticks.some(({ seats }) => seats?.some(([, change]) => change === 'leave')));
    await honest.room.leave();
  });

  it('cannot end the process with frames that Colyseus does not expect', async () => {
    const [random, honest] = [seededRandom(3), await server.play()];
    const logged = vi.spyOn(console, 'error').mockReturnValue();
    onTestFinished(() => logged.mockRestore());
    const byte = (): number => Math.floor(random() * 256);
    for (const code of [13, 17, 21]) {
      const { room, closed } = await server.join({ code: honest.welcome.code });
      room.connection.send(raw());
      for (let n = 0; n < 50; n++) room.connection.send(raw(code, 0xc0 + (byte() % 32), byte()));
      room.sendBytes(MATCH_BYTES, raw(99));
      await closed;
    }
    await honest.advance(1);
    expect(server.reportsOf(honest).map(({ type }) => type)).toEqual(Array(3).fill('dropped'));
  });
});

describe('serveMatches', () => {
  it.each<[ServeMatchesOptions & Record<string, unknown>, RegExp]>([
    [{ prot: 1 }, /no option "prot".\nDid you mean "port"/],
    [{ port: 70_000 }, /from 0 to 65535/],
    [{ host: '' }, /`host` is ""/],
    [{ path: 'match' }, /Write it as '\/match'/],
    [{ redis: 'localhost' }, /`redis` is not a URL/],
    [{ publicUrl: 'https://example.com' }, /starts with ws:/],
    [{ limits: { matches: 0 } }, /`limits.matches` must be/],
    [{ limits: { wachers: 1 } as object }, /Did you mean "watchers"/],
    [{ onEnd: 1 as never }, /Pass a function/],
  ])('refuses %j', async (options, message) => {
    await expect(serveMatches(TUG, { port: 0, ...options })).rejects.toThrow(message);
  });

  it('says that its port is taken, or that there is no such game', async () => {
    await expect(serveMatches(TUG, { port: Number(new URL(server.url).port) })).rejects.toThrow(/another program/);
    await expect(serveMatches('absent.ts', { port: 0 })).rejects.toThrow(/There is no game at/);
  });
});
