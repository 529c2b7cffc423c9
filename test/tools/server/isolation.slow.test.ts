import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { PATIENTLY, serveTug, type Serving } from './serving.ts';

let server: Serving;
beforeAll(async () => void (server = await serveTug({ limits: { hangMs: 600 } })));
afterAll(() => server.close());

/** A match in the same thread, whose player has pulled. Gives a check that it goes on from all that it confirmed. */
async function bystander(): Promise<() => Promise<void>> {
  const client = await server.play();
  client.hold('pull');
  await client.until(() => client.ticks.some(({ changes }) => changes?.length));
  return async () => {
    expect(await client.closed).toMatchObject({ reason: 'moved' });
    const back = await (await client.comeBack(server.url)).sync(client.start?.tick);
    await back.until(() => back.end > client.end);
    expect(back.ticks.filter(({ tick }) => tick < client.end)).toEqual(client.ticks);
    expect(server.reportsOf(client)).toEqual([]);
    await back.room.leave();
  };
}

describe('a match', () => {
  it('that throws is ended with the reason and a recording, and no other notices', async () => {
    const [other, client] = [await server.play(), await server.play()];
    client.hold('throw');
    expect(await client.closed).toEqual({ reason: 'fault', message: expect.stringContaining('The rope has snapped.') });
    await expect
      .poll(() => server.resultsOf(client), PATIENTLY)
      .toMatchObject([{ reason: 'fault', recording: expect.any(Uint8Array) }]);
    expect(server.reportsOf(client)).toMatchObject([
      { type: 'fault', error: { stack: expect.stringMatching(/games\/tug\.ts:\d+/) } },
    ]);
    await other.advance(6);
    await other.room.leave();
  });

  it('that hangs is named and resumed, and is ended when it hangs again, which disturbs no other', async () => {
    const [goesOn, client] = [await bystander(), await server.play()];
    client.hold('hang');
    await goesOn();
    expect(server.reportsOf(client)).toMatchObject([{ type: 'hung', message: expect.stringContaining('hung for') }]);
    const [other, back] = [await server.play(), await (await client.comeBack(server.url)).sync()];
    back.hold('hang');
    expect(await back.closed).toEqual({
      reason: 'fault',
      message: expect.stringMatching(/hung for \d+ ms, for the second time/),
    });
    await expect
      .poll(() => server.resultsOf(client), PATIENTLY)
      .toMatchObject([{ reason: 'fault', recording: undefined }]);
    await other.advance(6);
    await other.room.leave();
  });

  it.each([
    ['hangs in what it left for later', 'hangLater', /hung for/],
    ['ends its thread', 'exit', /exit code 3/],
  ])('that %s is named too', async (_what, action, offence) => {
    const [goesOn, client] = [await bystander(), await server.play()];
    client.hold(action);
    await goesOn();
    expect(server.reportsOf(client)).toMatchObject([{ type: 'hung', message: expect.stringMatching(offence) }]);
  });
});
