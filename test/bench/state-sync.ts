import type { AddressInfo } from 'node:net';
import { setTimeout } from 'node:timers/promises';
import { Room, Server } from '@colyseus/core';
import { Encoder, schema, t } from '@colyseus/schema';
import { Client } from '@colyseus/sdk';
import { WebSocketTransport } from '@colyseus/ws-transport';
import { simulate } from 'stagecue/node';
import { startRelay } from '../tools/server/tcp-relay.ts';

const BodyState = schema({ x: t.float32(), y: t.float32() }, 'BodyState');
const RingState = schema({ bodies: t.map(BodyState) }, 'RingState');

/**
 * The bytes a second to a client of Colyseus's own state sync, for the bodies of a game: a map of schemas with only the
 * two 32-bit numbers that a picture needs, patched at the default 20 times a second.
 */
export async function stateSyncBytes(game: URL, timedMs: number): Promise<number> {
  const sim = await simulate(game, { transport: 'inline' });
  Encoder.BUFFER_SIZE = 256 * 1024;
  class RingRoom extends Room {
    override state = new RingState();
    override async onCreate(): Promise<void> {
      await this.follow();
      this.setTimestep(
        () =>
          void sim
            .step()
            .then(() => this.follow())
            .catch(() => undefined),
      );
    }
    async follow(): Promise<void> {
      for (const { entity, x, y } of await sim.read<{ entity: number; x: number; y: number }[]>('Transform')) {
        if (!this.state.bodies.has(String(entity))) this.state.bodies.set(String(entity), new BodyState());
        Object.assign(this.state.bodies.get(String(entity))!, { x, y });
      }
    }
  }
  const transport = new WebSocketTransport();
  const server = new Server({ transport, greet: false, gracefullyShutdown: false });
  server.define('ring', RingRoom);
  await server.listen(0, '127.0.0.1');
  const relay = await startRelay(`ws://127.0.0.1:${(transport.server?.address() as AddressInfo).port}`);
  const room = await new Client(relay.url).joinOrCreate('ring');
  await setTimeout(1000);
  const [before, start] = [relay.bytes.down, performance.now()];
  await setTimeout(timedMs);
  const perSecond = (1000 * (relay.bytes.down - before)) / (performance.now() - start);
  await room.leave();
  await Promise.all([server.gracefullyShutdown(false), relay.close()]);
  await sim.stop();
  return perSecond;
}
