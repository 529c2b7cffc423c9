import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { ToClient, ToServer } from '../../actors/protocol/match.ts';
import { readToClient, readToServer, writeToClient, writeToServer } from '../../actors/protocol/match-wire.ts';
import { GameError } from '../../src/errors/errors.ts';
import { ByteReader, ByteWriter } from '../../src/formats/bytes.ts';

const bytes = (...list: number[]) => Uint8Array.from(list);

const toServer: ToServer[] = [
  { type: 'input', tick: 5_000_000, change: bytes(1, 255, 0) },
  { type: 'ping', id: 300 },
  { type: 'rest' },
  { type: 'assets', ids: [0xffffffff, 3] },
  { type: 'sync', id: 1 },
  { type: 'sync', id: 2, have: 0, parted: { tick: 0, pieces: { 'component Größe': 0xfffffff } } },
];

const toClient: ToClient[] = [
  { type: 'pong', id: 7, clock: -0.25 },
  { type: 'start', id: 1, clock: 12.5, player: null, tick: 12, earlier: 0 },
  { type: 'start', id: 1, clock: 0, player: 0, tick: 0, earlier: 3, parted: ['entities'], snapshot: bytes(9, 8) },
  { type: 'ticks', end: 0, ticks: [] },
  {
    type: 'ticks',
    end: 1000,
    ticks: [
      { tick: 0, hash: 0xffffffff },
      { tick: 998, changes: [[15, new Uint8Array(300).fill(7)]], seats: [[15, 'join']] },
      { tick: 999, values: { arrivals: { ids: [4], error: null } }, off: ['a'], ended: { result: undefined } },
    ],
  },
];

describe('the messages of a match', () => {
  it('reads each as it was written', () => {
    for (const message of toServer) expect(readToServer(writeToServer(message))).toEqual(message);
    for (const message of toClient) expect(readToClient(writeToClient(message))).toEqual(message);
  });

  it('refuses one that is cut short or goes on', () => {
    for (const whole of toServer.map(writeToServer)) {
      for (let length = 0; length < whole.length; length++)
        expect(() => readToServer(whole.subarray(0, length))).toThrow(GameError);
      expect(() => readToServer(bytes(...whole, 0))).toThrow('goes on past its end');
    }
  });

  it('throws nothing but a GameError, whatever the bytes', () => {
    const noise = fc.tuple(fc.nat(4), fc.uint8Array({ maxLength: 40 })).map(([type, rest]) => bytes(type, ...rest));
    const check = (given: Uint8Array) => {
      for (const read of [readToServer, readToClient]) {
        try {
          read(given);
        } catch (error) {
          expect(error).toBeInstanceOf(GameError);
        }
      }
    };
    fc.assert(fc.property(noise, check), { seed: 19, numRuns: 2000 });
  });

  it('carries a plain value exactly', () => {
    const there = (value: unknown) => new ByteReader(new ByteWriter().value(value).finish(), 'It').value();
    const odd = [undefined, -0, NaN, -Infinity, -(2 ** 31), 2 ** 53, '\ud800', JSON.parse('{"__proto__":1}')];
    expect(there(odd)).toEqual(odd);
    fc.assert(
      fc.property(fc.jsonValue(), (value) => void expect(JSON.stringify(there(value))).toBe(JSON.stringify(value))),
      { seed: 19 },
    );
  });
});
