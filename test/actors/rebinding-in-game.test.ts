import { Bindings, CaptureBinding, Rebind } from 'stagecue';
import { testGame, type TestGame } from 'stagecue/testing';
import { expect, it } from 'vitest';
import rebinder, { Seen } from '../games/rebinder.ts';

const FILE = new URL('../games/rebinder.ts', import.meta.url);
const keys = (...codes: string[]) => codes.map((press) => ({ press }));
const jump = async (sim: TestGame) => (await sim.read(Bindings)).actions.jump;

it("binds the next key in place of that player's keys, and lets it do nothing else", async () => {
  const sim = await testGame(rebinder);
  await sim.script(...keys('Enter', 'F5'));
  expect((await sim.read(Bindings)).capturing).toBe('jump');
  await sim.script(...keys('KeyQ'));
  expect(await sim.read(Seen)).toEqual({ pressed: ['askKey'], label: 'Q, Pad X, M' });
  expect(await jump(sim)).toMatchObject({
    bindings: [{ control: 'KeyQ', repeat: true }, 'PadX', { control: 'KeyM', player: 1 }],
    conflicts: ['back'],
  });
  await sim.script(...keys('Space', 'KeyQ'));
  expect((await sim.read(Seen)).pressed).toEqual(['askKey', 'jump', 'back']);
  await sim.emit(CaptureBinding({ name: 'jump', player: 1 }));
  await sim.script({}, ...keys('KeyN'));
  expect((await jump(sim)).labels).toEqual(['Q', 'Pad X', 'N']);
  await sim.script(...keys('KeyR'), {});
  expect((await jump(sim)).labels).toEqual(['Space', '↑', 'Pad X', 'M']);
});

it('binds a gamepad button that is newly pressed, and hides it until it is pressed again', async () => {
  const sim = await testGame(rebinder);
  const pad = sim.gamepad(0);
  for (const move of [() => pad.down('PadA'), () => pad.stick('left', 1, 0), () => pad.down('PadB')]) {
    move();
    await sim.step();
  }
  pad.up('PadA');
  await sim.step(2);
  expect(await sim.read(Seen)).toEqual({ pressed: ['askPad'], label: 'Space, ↑, Pad B, M' });
  pad.up('PadB');
  pad.down('PadB');
  await sim.step();
  expect((await sim.read(Seen)).pressed).toEqual(['askPad', 'jump', 'back']);
});

it.each([
  ['Escape', (sim: TestGame) => sim.keyboard.press('Escape')],
  ['a click', (sim: TestGame) => sim.mouse.click(5, 5)],
  ["a gamepad's button", (sim: TestGame) => sim.gamepad(0).down('PadB')],
  ['leaving the window', (sim: TestGame) => sim.releaseInput()],
  ['the game', (sim: TestGame) => sim.emit(CaptureBinding({ name: null }))],
])('has a wait for a key called off by %s', async (_, leave) => {
  const sim = await testGame(rebinder);
  await sim.script(...keys('Enter'), {});
  await leave(sim);
  await sim.script({}, ...keys('Space'));
  expect(await sim.read(Seen)).toEqual({ pressed: ['askKey', 'jump'], label: 'Space, ↑, Pad X, M' });
});

it("shows the page's own rebinding, and replays, restores and recovers to one hash", async () => {
  const play = async (sim: TestGame) => {
    await sim.rebind('jump', ['KeyJ']);
    await sim.script(...keys('Enter'), {});
    const saved = await sim.snapshot();
    expect((await sim.read(Seen)).label).toBe('J');
    await sim.script(...keys('KeyK', 'KeyK'));
    return saved;
  };
  const [sim, faulty] = await Promise.all([testGame(rebinder), testGame(FILE)]);
  await faulty.inject({ kind: 'throw', actor: 'input', tick: 2 });
  const [saved] = [await play(sim), await play(faulty)];
  const hash = await sim.hash();
  const replay = await testGame(FILE, { transport: 'copied', replay: await sim.recording() });
  await replay.step(4);
  await sim.restore(saved);
  await sim.script(...keys('KeyK', 'KeyK'));
  expect(await Promise.all([faulty, replay, sim].map((each) => each.hash()))).toEqual([hash, hash, hash]);
  expect([(await faulty.status()).restarts, (await sim.read(Seen)).pressed]).toEqual([1, ['askKey', 'jump']]);
});

it.each([
  [Rebind({ name: 'jmup', bindings: [] }), /Rebind names "jmup".*\n.*"jump"/],
  [Rebind({ name: 'jump', bindings: ['Spcae'] }), /"Spcae", which is no key/],
  [Rebind({ name: 'jump' } as never), /jump.*undefined/],
  [CaptureBinding({ name: 'jump', device: 'mouse' as never }), /Use 'keyboard' or 'gamepad'/],
  [CaptureBinding({ name: 'jump', player: 2 }), /`player` of CaptureBinding/],
])('refuses a wrong request in the tick that makes it: %j', async (request, message) => {
  const sim = await testGame(rebinder);
  await sim.emit(request);
  await expect(sim.step()).rejects.toThrow(message);
});
