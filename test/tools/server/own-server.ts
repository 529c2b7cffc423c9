import type { AddressInfo } from 'node:net';
import { Server } from '@colyseus/core';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { createMatchRoom } from 'stagecue/server';

const MatchRoom = await createMatchRoom(new URL('../../games/tug.ts', import.meta.url), {
  authenticate: ({ token }) => token === 'good',
  onEnd: ({ code, reason }) => console.log(code, reason),
});

class GreetingRoom extends MatchRoom {
  override messages = { greet: (_client: unknown, name: string) => `Hello, ${name}` };
}

const transport = new WebSocketTransport({ maxPayload: 70_000 });
const server = new Server({ transport, greet: false });
server.define('stagecue', GreetingRoom);
await server.listen(0, '127.0.0.1');
console.log(`ws://127.0.0.1:${(transport.server?.address() as AddressInfo).port}`);
