import { Bindings, ForPlayer, event, type Game } from 'stagecue';
import { simulateMatch, type SimulateMatchOptions, type SimulatedMatch } from 'stagecue/testing';
import { Menus, shownWidgets } from 'stagecue/ui';
import { describe, expect, it, onTestFinished } from 'vitest';
import { FieldEdited } from '../../tools/ui/model/state.ts';
import menus, { Lobby } from '../games/party-menus.ts';
import party, { Ask, Log, Say, Walked } from '../games/party.ts';
import { start } from '../games/run.ts';

async function open(game: Game | URL, options: SimulateMatchOptions = {}) {
  const match = await simulateMatch(game, { network: { latencyMs: 40 }, ...options });
  onTestFinished(() => match.stop());
  await match.run(200);
  return match;
}

/** Every client ends as the server does, without a healing, and so does an offline replay. */
async function expectAgreement(match: SimulatedMatch, game: Game) {
  await match.end();
  const hash = await match.server.hash();
  for (const client of match.clients) expect([await client.hash(), client.healings]).toEqual([hash, []]);
  const replay = await start(game, { transport: 'inline', replay: await match.server.recording() });
  await replay.step((await match.server.status()).tick);
  expect(await replay.hash()).toBe(hash);
}

describe("a client's devices", () => {
  it('all drive its one player, whichever player their bindings name', async () => {
    const match = await open(party);
    const [, b] = match.clients;
    b.keyboard.press('Space');
    b.keyboard.press('Enter');
    for (const pad of [b.gamepad(0), b.gamepad(1)]) {
      pad.down('PadA');
      pad.up('PadA');
    }
    await b.emit(Say({ text: 'hi', player: 0 }));
    await expect(b.emit(event('online:Hit')())).rejects.toThrow(/no player event/);
    await match.run(200);
    expect((await match.server.read(Walked)).jumps.slice(0, 2)).toEqual([0, 4]);
    expect((await match.server.read(Log)).told).toContain('1 says hi');
    expect(await b.inputFrame()).toMatchObject({ keys: [], gamepads: [1] });
    await expectAgreement(match, party);
  });

  it('are rebound on that machine alone, by the page or by the game', async () => {
    const match = await open(party);
    const [a, b] = match.clients;
    const jumpsBy = async (key: string) => {
      const before = (await match.server.read(Walked)).jumps;
      for (const { keyboard } of [a, b]) keyboard.press(key);
      await match.run(200);
      return (await match.server.read(Walked)).jumps.slice(0, 2).map((jumps, player) => jumps - before[player]);
    };
    await a.rebind('jump', ['KeyX']);
    expect(await jumpsBy('KeyX')).toEqual([1, 0]);
    await a.emit(Ask({ what: 'rebind' }));
    await b.emit(Ask({ what: 'capture' }));
    await match.run(200);
    expect(await a.read(Bindings)).toMatchObject({ capturing: 'jump', waitingFor: [1] });
    expect([await jumpsBy('KeyR'), await jumpsBy('KeyR')]).toEqual([
      [1, 0],
      [1, 1],
    ]);
    expect(await a.read(Bindings)).toMatchObject({
      capturing: null,
      actions: { jump: { labels: expect.arrayContaining(['Space']) } },
    });
    await expectAgreement(match, party);
  });

  it('cancel a drag with Escape, and show its machine in the report', async () => {
    const match = await open(party);
    const [, b] = match.clients;
    b.mouse.move(200, 150);
    b.mouse.down();
    b.mouse.move(240, 150);
    await match.run(200);
    expect((await b.inputReport()).pointers).toEqual([{ id: 16, state: 'drag' }]);
    b.keyboard.press('Escape');
    await match.run(200);
    expect((await match.server.read(Log)).told.at(-1)).toBe('cancel 1');
    await expectAgreement(match, party);
  });
});

describe('a menu online', () => {
  it("is worked by any player, and one player's by that player alone", async () => {
    const match = await open(menus);
    const [a, b] = match.clients;
    const click = async (client: typeof a, label: string) => {
      const { x, y } = (await shownWidgets(match.server)).find((widget) => widget.label === label)!;
      client.mouse.click(x + 5, y + 5);
      await match.run(400);
    };
    const press = async (client: typeof a, key: string) => (client.keyboard.press(key), match.run(400));
    await press(b, 'Enter');
    await click(a, 'Ready');
    await click(b, 'Bag');
    expect(await a.read(Menus)).toEqual({ focused: 'lobby', focusedBy: { 0: 'lobby', 1: 'bag 1' } });
    expect(new Set((await a.read(ForPlayer)).map(({ player }) => player))).toEqual(new Set([1]));
    expect((await shownWidgets(a, 0)).map(({ menu }) => menu)).not.toContain('bag 1');
    await click(a, 'Eat');
    await click(b, 'Ready');
    await click(a, 'Ready');
    await press(b, 'Enter');
    await press(b, 'Escape');
    expect(await match.server.read(Lobby)).toMatchObject({
      told: ['ready 1', 'ready 0', 'ready 0', 'eat 1'],
      bags: [],
    });

    await b.emit(FieldEdited({ menu: 'lobby', id: 'textField:Name', type: 'change', text: 'Ada', serial: 1 }));
    await click(b, 'Jump');
    await press(a, 'KeyK');
    await press(b, 'KeyL');
    const keys = await Promise.all([a, b].map(async (client) => (await client.bindings())[0].bindings));
    expect([(await match.server.read(Lobby)).name, keys]).toEqual(['Ada', [['KeyJ'], ['KeyL']]]);

    b.touchControls.down('jump');
    a.touchControls.down('jump@1');
    await match.run(400);
    expect((await a.inputFrame()).held).toEqual(['jump@1']);
    await expectAgreement(match, menus);
  });
});
