import { expect, it, vi } from 'vitest';
import { MatchClients } from '../../../tools/server/matches/match-clients.ts';

it("forgets a client's former socket before the match hears of the next, and keeps only the latest", async () => {
  const clients = new MatchClients();
  const [old, next, last] = [0, 1, 2].map(() => ({ welcome: vi.fn(), send: vi.fn(), close: vi.fn() }));
  await clients.replace('a', old, async () => 0);
  const overtaken = clients.replace('a', next, async () => expect(clients.remove('a', old)).toBe(false));
  const latest = clients.replace('a', last, async () => 0);
  await expect(overtaken).rejects.toMatchObject({ reason: 'replaced' });
  await latest;
  expect(old.close).toHaveBeenCalledWith(expect.objectContaining({ reason: 'replaced' }));
  expect([old, next, last].map((socket) => clients.has('a', socket))).toEqual([false, false, true]);
});
