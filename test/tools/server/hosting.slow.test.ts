import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it, onTestFinished } from 'vitest';
import { main } from '../../../tools/cli/index.ts';
import { startProgram } from './processes.ts';
import { PATIENTLY, TUG, serveTug, tug } from './serving.ts';
import { startRelay } from './tcp-relay.ts';
import { WireClient } from './wire-client.ts';

describe('a server on an HTTP server', () => {
  it('takes only its path, limits matches and idlers, and ends its matches as it closes', async () => {
    const http = createServer((_request, response) => response.end('page')).listen(0, '127.0.0.1');
    await once(http, 'listening');
    onTestFinished(() => void http.close().closeAllConnections());
    const origin = `127.0.0.1:${(http.address() as AddressInfo).port}`;
    const text = async (path: string): Promise<string> => (await fetch(`http://${origin}${path}`)).text();
    const server = await serveTug({ server: http, path: '/match', limits: { matches: 1, syncMs: 1000 } });
    onTestFinished(server.close);
    expect(server.url).toBe(`ws://${origin}/match`);
    expect([await text('/matchbox'), await text('/match')]).toEqual(['page', expect.stringContaining('stagecue')]);

    const player = await server.play();
    await expect(server.join()).rejects.toMatchObject({ reason: 'busy' });
    const idler = await server.join({ code: player.welcome.code });
    expect(await idler.closed).toMatchObject({ message: expect.stringContaining('did not ask for the world') });

    await server.close();
    expect(await player.closed).toMatchObject({ reason: 'shutdown' });
    expect(server.outcomes).toMatchObject([{ reason: 'shutdown', recording: expect.any(Uint8Array) }]);
    expect([await text('/match'), http.listenerCount('upgrade')]).toEqual(['page', 0]);
  });
});

describe('a client that does not read', () => {
  it('is cut off once too much waits for it, and keeps its seat', async () => {
    const limits = { unsentBytes: 100_000, bytesPerSecond: 1e9, messagesPerSecond: 1e6 };
    // The system holds megabytes for a TCP socket, and far less for one with a path.
    const path = join(tmpdir(), `stagecue-${randomUUID()}.sock`);
    const http = createServer().listen(path);
    const [server, relay, stalling] = await Promise.all([
      serveTug({ server: http, limits }),
      startRelay(path),
      startRelay(path),
    ]);
    onTestFinished(() => Promise.all([relay.close(), stalling.close(), server.close()]).then(() => void http.close()));
    const talker = await (await WireClient.join(relay.url, tug)).sync();
    const deaf = await (await WireClient.join(stalling.url, tug, { code: talker.welcome.code })).sync();
    stalling.stall();
    const change = Buffer.concat(Array(8).fill(tug.emit('TugShout', { text: 'x'.repeat(256) })));
    while (server.reports.length === 0) {
      for (let n = 0; n < 12; n++) talker.send({ type: 'input', tick: talker.end, change });
      await talker.advance(1);
    }
    expect(server.reports).toMatchObject([
      { type: 'dropped', message: expect.stringContaining('100000 bytes unread') },
    ]);
    expect((await deaf.comeBack(relay.url)).welcome.player).toBe(1);
  });
});

describe('stagecue serve', () => {
  it('tells how to join, prints outcomes, and ends its matches when it is interrupted', async () => {
    const lines: string[] = [];
    const [print, others] = [(text: string) => void lines.push(text), process.listeners('SIGINT')];
    const exited = main(['serve', fileURLToPath(TUG), '--port', '0'], { out: print, error: print });
    await expect.poll(() => lines, PATIENTLY).toHaveLength(1);
    const url = /connect\(\{ url: '(\S+)', room: 'lobby' \}\)/.exec(lines[0])![1];
    const client = await (await WireClient.join(url, tug)).sync();
    await client.advance(1);
    process.listeners('SIGINT').find((listener) => !others.includes(listener))!('SIGINT');
    expect([await exited, await client.closed]).toMatchObject([0, { reason: 'shutdown' }]);
    expect(lines.slice(1)).toEqual([`Match ${client.welcome.code} is over (shutdown).`, 'The server has stopped.']);
    expect(process.listeners('SIGINT')).toEqual(others);
  });
});

describe('a Colyseus server of one’s own', () => {
  it('serves a subclass of the room, lets nobody in by another method, and shuts down', async () => {
    const command = [process.execPath, '--import', 'tsx', 'test/tools/server/own-server.ts'];
    const server = await startProgram(command, /ws:\/\/\S+(?=\n)/);
    onTestFinished(async () => void (await server.stop('SIGKILL')));
    const first = await (await WireClient.join(server.url, tug, { room: 'own', token: 'good' })).sync();
    const other = await WireClient.join(server.url, tug, { token: 'good' });
    expect(other.room.roomId).not.toBe(first.room.roomId);
    await expect(WireClient.join(server.url, tug, { room: 'own' })).rejects.toMatchObject({ reason: 'auth' });
    expect(await first.room.request('greet', 'Ann')).toBe('Hello, Ann');
    await first.advance(1);
    expect(await server.stop()).toBe(0);
    expect(await first.closed).toMatchObject({ reason: 'shutdown' });
    expect(server.printed()).toContain(`${first.welcome.code} shutdown`);
  });
});
