import fc from 'fast-check';
import { Players, defineGame, playerEvent, type Game, type InputFrame } from 'stagecue';
import { describe, expect, it, onTestFinished } from 'vitest';
import { ChangeCodec, MAX_PARTS } from '../../actors/conductor/players/change-codec.ts';
import type { ChangePart, PointerPart } from '../../actors/conductor/players/change-parts.ts';
import { ChangeQueue } from '../../actors/conductor/players/change-queue.ts';
import { openSimulation } from '../../actors/hosts/node/simulate.ts';
import type { PlayerChange, SeatChange } from '../../actors/protocol/match.ts';
import type { Online } from '../../actors/hosts/controls/online-host.ts';
import { EMPTY_FRAME } from '../../src/core/input/frame.ts';
import { GameError } from '../../src/errors/errors.ts';
import party, { Log, Say } from '../games/party.ts';
import { start } from '../games/run.ts';

const codec = new ChangeCodec(party);
const [WALK, JUMP, HONK] = [0, 1, 2];
const bytesOf = (...parts: ChangePart[]) => Uint8Array.from(parts.flatMap((part) => [...codec.write(part)]));
const from = (player: number, ...parts: ChangePart[]): PlayerChange => [player, bytesOf(...parts)];
const hold = (action: number, x = 1, y = 0): ChangePart => ({ type: 'hold', action, x, y });
const ask = (what: string): ChangePart => ({ type: 'event', event: 'party:Ask', fields: { what } });
const mouse = (x: number, y: number, buttons = 0): PointerPart => {
  return { type: 'pointer', slot: 0, kind: 'mouse', x, y, buttons, modifiers: [], scale: 1 };
};

/** A match's server, with those seats taken. */
async function serve(players: number[], game: Game = party) {
  const online: Online = { kind: 'connection', join: () => ({ settings: { role: 'server' }, leave: () => undefined }) };
  const { sim, conductor } = await openSimulation(game, { online, transport: 'inline' });
  onTestFinished(() => sim.stop());
  const leader = conductor.leader!;
  const tick = async (...changes: PlayerChange[]) => (await leader.lead({ changes }), sim.inputFrame());
  const seat = (...seats: SeatChange[]) => leader.lead({ seats });
  await seat(...players.map((player): SeatChange => [player, 'join']));
  let heard = (await sim.read(Log)).told.length;
  const told = async () => {
    const all = (await sim.read(Log)).told;
    return all.slice(heard, (heard = all.length));
  };
  return { sim, conductor, leader, tick, seat, told };
}

describe("a player's change", () => {
  it('takes a byte for a key, three for a stick and four for a pointer that moves', () => {
    const parts = [hold(JUMP), hold(WALK, 0.3, -0.6), { type: 'point', slot: 15, x: 399, y: -7.25 } as const];
    expect(parts.map((part) => codec.write(part).length)).toEqual([1, 3, 4]);
    expect(codec.read(bytesOf(parts[2]))).toEqual([parts[2]]);
  });

  it('keeps 0 and ±1 exact, and any other value near and no longer than 1', () => {
    for (const [x, y] of [
      [0, 0],
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ])
      expect(codec.read(bytesOf(hold(WALK, x, y)))).toEqual([hold(WALK, x, y)]);
    for (let turn = 0; turn < 720; turn++) {
      const length = turn % 2 ? 1 : 0.4;
      const [x, y] = [length * Math.cos(turn), length * Math.sin(turn)];
      const [read] = codec.read(bytesOf(hold(WALK, x, y))) as { x: number; y: number }[];
      expect(Math.hypot(read.x - x, read.y - y)).toBeLessThan(0.006);
      expect(Math.hypot(read.x, read.y)).toBeLessThan(1 + 1e-12);
    }
  });

  const say = (text: unknown, event = Say.name): ChangePart => ({ type: 'event', event, fields: { text } });
  it.each<[string, Uint8Array, RegExp]>([
    ['nothing', bytesOf(), /is empty/],
    ['an unknown action', bytesOf(hold(3)), /names action 3, and the game has 3/],
    ['a value that is too long', bytesOf(hold(WALK, 1, 1)), /longer than 1/],
    ['half a part', bytesOf(hold(JUMP), hold(WALK, 0.5)).slice(0, -1), /cut short/],
    ['too many presses', bytesOf(...Array<ChangePart>(MAX_PARTS + 1).fill(hold(JUMP))), /more than 64 presses/],
    ['too many pointers', bytesOf({ ...mouse(0, 0), slot: 16 }), /more than 16 pointers/],
    ['too many events', bytesOf(...Array<ChangePart>(9).fill(say(''))), /more than 8 events/],
    ["an event that is not a player's", bytesOf(say('', 'stagecue.PlayerLeft')), /no playerEvent/],
    ['a payload of another shape', bytesOf(say(7)), /`text` of player event "party:Say" is 7/],
    ['a field too many', bytesOf({ ...say(''), fields: { text: '', player: 1 } } as ChangePart), /other fields/],
    ['a big payload', bytesOf(say('語'.repeat(700))), /more than 2048 bytes/],
    ['too many bytes', bytesOf(...Array<ChangePart>(3).fill(say('a'.repeat(1500)))), /may have 3072/],
  ])('is refused for %s', (_, bytes, message) => {
    expect(() => codec.read(bytes)).toThrow(message);
  });

  it('is refused for a pointer in a game that follows none', () => {
    const game = defineGame({ scenes: { only: {} }, start: 'only' });
    expect(() => new ChangeCodec(game).read(bytesOf(mouse(0, 0)))).toThrow(/follows none/);
  });

  it('leaves for the next what does not fit, and loses no press', () => {
    const queue = new ChangeQueue(party, codec);
    queue.addFrame({ ...EMPTY_FRAME, pressed: Array<string>(50).fill('jump') });
    for (let count = 0; count < 10; count++) queue.addEvent(Say({ text: 'a'.repeat(1000) }));
    const parts: ChangePart[] = [];
    for (let change; (change = queue.take());) parts.push(...codec.read(change));
    expect(['hold', 'lift', 'event'].map((type) => parts.filter((part) => part.type === type).length)).toEqual([
      50, 50, 10,
    ]);
    expect(() => queue.addEvent(Say({ text: '語'.repeat(700) }))).toThrow(/one may have 2048/);
    expect(() => queue.addEvent({ event: 'Hit', payload: {} })).toThrow(/playerEvent\('Hit'/);
  });

  it('gives the actions that the same devices give offline', async () => {
    const [offline, { tick }] = [await start(party, { transport: 'inline' }), await serve([0])];
    const queue = new ChangeQueue(party, codec);
    const keys = fc.tuple(fc.constantFrom('down', 'up', 'press'), fc.constantFrom('KeyA', 'KeyD', 'Space'));
    const ticks = fc.sample(fc.tuple(fc.array(keys, { maxLength: 4 }), fc.integer({ min: -4, max: 4 })), {
      seed: 1,
      numRuns: 150,
    });
    const actionsOf = ({ held, pressed, released, repeated, moves, gamepads }: InputFrame) =>
      [held, pressed, released, repeated, moves, gamepads].map((list) => list.toSorted());
    for (const [strokes, tilt] of ticks) {
      for (const [how, key] of strokes) offline.keyboard[how](key);
      if (tilt === 1) offline.keyboard.down('Space', { repeat: true });
      if (tilt % 2 === 0) offline.gamepad().stick('left', tilt / 5, tilt / 9);
      await offline.step();
      const expected = await offline.inputFrame();
      queue.addFrame(expected);
      const change = queue.take();
      const frame = await tick(...(change ? [[0, change] as const] : []));
      expect(actionsOf(frame)).toEqual(actionsOf(expected));
      const [[, x, y] = ['', 1, 0]] = frame.values;
      const [[, wantedX, wantedY] = ['', 1, 0]] = expected.values;
      expect(Math.hypot(x - wantedX, y - wantedY)).toBeLessThan(0.006);
    }
  });
});

describe("a match's input", () => {
  it('holds until a change, a rest or a leave, and a full change heals it', async () => {
    const { tick, seat, sim } = await serve([0, 15]);
    await tick(from(0, hold(JUMP)), from(15, hold(JUMP), hold(WALK, 0, -1), mouse(5, 5)), from(3, hold(JUMP)));
    expect(await tick()).toMatchObject({
      held: ['jump', 'jump@15', 'walk@15'],
      pressed: [],
      values: [['walk@15', 0, -1]],
    });
    expect(await tick(from(15, { type: 'full' }, hold(JUMP)))).toMatchObject({
      ...{ held: ['jump', 'jump@15'], pressed: [], released: ['walk@15'], pointers: [] },
    });
    await seat([0, 'rest'], [15, 'leave']);
    expect(await sim.inputFrame()).toMatchObject({ held: [], released: ['jump', 'jump@15'] });
    expect(await sim.read(Players)).toEqual({ online: true, present: [0] });
  });

  it('has no action whose context is not active, whatever a client says', async () => {
    const { tick } = await serve([0]);
    expect((await tick(from(0, hold(HONK), ask('drive')))).held).toEqual([]);
    expect((await tick(from(0, hold(HONK), ask('walk')))).held).toEqual(['honk']);
    expect(await tick()).toMatchObject({ held: [], released: ['honk'] });
  });

  it('gives steps that came late one a tick', async () => {
    const { tick } = await serve([1]);
    const step = (x: number) => from(1, { type: 'step', action: WALK, x, y: 0 });
    const frames = [await tick(step(1), step(-1)), await tick(), await tick()];
    expect(frames.map(({ moves }) => moves)).toEqual([[['walk@1', 1, 0]], [['walk@1', -1, 0]], []]);
  });

  it('points through the cameras of each player, at what that player sees', async () => {
    const { tick, told } = await serve([0, 1]);
    const click = (x: number, y: number) => [0, 1].map((player) => from(player, mouse(x, y, 1), mouse(x, y)));
    await tick(...click(205, 150));
    await tick(...click(20, 20));
    expect(await told()).toEqual([
      ...['click 0 on 1 at 5,0', 'click 1 on 3 at 1005,0'],
      ...['click 0 on null at -180,-130', 'click 1 on 4 at 20,20'],
    ]);
  });

  it('keeps the drags of two players apart, and cancels that of one who leaves', async () => {
    const { tick, seat, told } = await serve([0, 1]);
    await tick(...[0, 1].map((player) => from(player, mouse(200, 150, 1), { type: 'point', slot: 0, x: 250, y: 150 })));
    await tick(from(1, mouse(260, 150)));
    await seat([0, 'leave']);
    expect(await told()).toEqual(['drop 1 with 10', 'cancel 0', 'left 0']);
  });

  it('cues the input actor only for a pointer', async () => {
    const { tick, conductor } = await serve([0]);
    const cues = async (...changes: PlayerChange[]) => {
      conductor.trace(true);
      await tick(...changes);
      return conductor.trace(false).filter((event) => 'actor' in event && event.actor === 'input').length > 0;
    };
    expect([await cues(), await cues(from(0, hold(JUMP))), await cues(from(0, mouse(1, 1)))]).toEqual([
      false,
      false,
      true,
    ]);
  });

  it('is not faulted by any change that passes the check, and replays offline', async () => {
    const { leader, sim, conductor } = await serve([0, 1, 2]);
    const place = fc.integer({ min: 150, max: 250 });
    const slot = fc.nat(2);
    const part = fc.oneof(
      fc
        .tuple(place, place, fc.nat(7), slot)
        .map(([x, y, buttons, slot]) => codec.write({ ...mouse(x, y, buttons), slot })),
      fc.tuple(place, slot).map(([x, slot]) => codec.write({ type: 'point', slot, x, y: 150 })),
      fc.constantFrom('again', 'pause', 'resume', 'drive', 'capture').map((what) => codec.write(ask(what))),
      fc.uint8Array({ maxLength: 9, max: 63 }),
      fc.uint8Array({ maxLength: 4 }),
    );
    const passes = (bytes: Uint8Array): boolean => {
      try {
        return (leader.checkChange(bytes), true);
      } catch (error) {
        expect(error).toBeInstanceOf(GameError);
        return false;
      }
    };
    const entries = fc.sample(fc.array(fc.tuple(fc.nat(3), part), { maxLength: 12, size: 'max' }), {
      seed: 2,
      numRuns: 130,
    });
    for (const changes of entries) await leader.lead({ changes: changes.filter(([, bytes]) => passes(bytes)) });
    expect((await sim.read(Log)).told.length).toBeGreaterThan(10);
    const replay = await start(party, { transport: 'inline', replay: await conductor.recording() });
    await replay.step(entries.length + 1);
    expect(await replay.hash()).toBe(await sim.hash());
    await replay.step();
    expect((await replay.read(Players)).online).toBe(false);
  });
});

describe('a join or a leave', () => {
  it('is heard once the overlay closes', async () => {
    const { tick, seat, told } = await serve([0, 1]);
    await tick(from(0, ask('pause')));
    await seat([2, 'join'], [1, 'leave']);
    expect(await told()).toEqual([]);
    await tick(from(0, ask('resume')));
    await tick();
    expect(await told()).toEqual(['joined 2', 'left 1']);
  });

  it.each([
    ['lobby', ['joined 2'], ['true 0']],
    ['again', [], ['true 0', 'true 2']],
  ])('outlasts a switch, unless the setup looks at who is present: %s', async (what, heard, setups) => {
    const { tick, leader, told, sim } = await serve([0]);
    await tick(from(0, ask('pause')));
    await leader.lead({ seats: [[2, 'join']], changes: [from(0, ask(what))] });
    await tick();
    await tick();
    expect([await told(), (await sim.read(Log)).setups]).toEqual([heard, setups]);
  });
});

describe('playerEvent', () => {
  const Play = playerEvent('changes:Play', {
    card: { type: 'integer', min: 0, max: 51 },
    path: { listOf: 'number', maxLength: 2 },
    up: 'boolean',
  });
  const good = { card: 3, path: [0.5], up: true };

  it.each<[object, RegExp]>([
    [{ card: 52 }, /`card` of player event "changes:Play" is 52.\nPass a whole number from 0 up to 51/],
    [{ path: [NaN] }, /item 0, is NaN/],
    [{ path: [1, 2, 3] }, /at most 2 items/],
    [{ up: undefined }, /true or false/],
    [{ cart: 1 }, /cart/],
    [{ player: 16 }, /`player`/],
  ])('refuses the payload %o', (wrong, message) => {
    expect(() => Play({ ...good, ...wrong })).toThrow(message);
  });

  it.each<[object, RegExp]>([
    [{ text: '' }, /has the type ""/],
    [{ x: 0 }, /Name its type/],
    [{ player: 'integer' }, /the engine fills in/],
    [{ x: { type: 'number', min: 2, max: 1 } }, /goes from 2 to 1/],
  ])('refuses the shape %o', (shape, message) => {
    expect(() => playerEvent('changes:Wrong', shape as never)).toThrow(message);
  });

  it("is player 0's offline unless it names another, and every seat is present", async () => {
    const sim = await start(party, { transport: 'inline' });
    await sim.emit(Say({ text: 'a' }));
    await sim.emit(Say({ text: 'b', player: 9 }));
    await sim.step();
    expect(await sim.read(Log)).toEqual({ told: ['0 says a', '9 says b'], setups: ['false 16'] });
    expect((await sim.read(Players)).present).toHaveLength(16);
  });
});
