import {
  Animation,
  AnimationEnded,
  AnimationProgress,
  AnimationQueue,
  Sprite,
  defineGame,
  event,
  nameId,
  store,
  updater,
  write,
  type Part,
  type Updater,
  type UpdaterContext,
} from 'stagecue';
import { afterAll, beforeAll, describe, expect, it, onTestFinished, vi } from 'vitest';
import game, { HIT, IDLE, LAND, sheet } from '../../games/animated.ts';
import { TRANSPORTS, start } from '../../games/run.ts';
import { serveFiles, square } from '../../games/voyage-files.ts';

const NAMES = { [IDLE]: 'idle', [HIT]: 'hit', [LAND]: 'land' };
const Log = store('Log', { told: [] as string[] });

let files: Awaited<ReturnType<typeof serveFiles>>;
beforeAll(async () => void (files = await serveFiles({ 'sheet.png': square(32, 0xff0000) })));
afterAll(() => files.close());

const sprite = Sprite({ image: sheet.id });

/** Notes each end with the tick in which it is read. At 60 ticks a second `hit` takes 6, `land` 5 and `idle` 4. */
const listen = updater('listen', {
  uses: { ended: AnimationEnded, log: write(Log) },
  run: ({ ended, log }, { tick }) => ended.forEach(({ name }) => log.told.push(`${NAMES[name]} ${tick}`)),
});

type Script = Record<
  number,
  Partial<Record<keyof typeof Animation.fields, number>> | ((context: UpdaterContext) => void)
>;

function open(parts: Part[], script: Script = {}, readers: Updater[] = [listen]) {
  const direct = updater('direct', {
    uses: { animation: write(Animation), log: write(Log) },
    run({ animation }, context) {
      const change = script[context.tick] ?? {};
      if (typeof change === 'function') change(context);
      else for (const [field, value] of Object.entries(change)) animation[field as 'time'][0] = value;
    },
  });
  const scenes = { level: { assets: [sheet], setup: ({ spawn }: any) => void spawn(sprite, ...parts) }, menu: {} };
  return start(defineGame({ always: [direct, ...readers], scenes, start: 'level' }), { assetBase: files.assetBase });
}

async function endsOf(parts: Part[], script?: Script) {
  const sim = await open(parts, script);
  await sim.step(30);
  return (await sim.read(Log)).told.join(', ');
}

describe('AnimationEnded', () => {
  it.each<[string, Parameters<typeof Animation>[0], Script, string]>([
    ['one play', { name: HIT }, {}, 'hit 6'],
    ['a loop', { name: IDLE }, {}, ''],
    ['a loop with plays', { name: IDLE, plays: 3 }, {}, 'idle 12'],
    ['a loop that is given plays late', { name: IDLE }, { 9: { plays: 1 } }, 'idle 10'],
    ['no animation', { name: 0, plays: 1 }, {}, ''],
    ['a pause', { name: HIT }, { 2: { speed: 0 }, 12: { speed: 1 }, 20: { speed: 0 }, 22: { speed: 1 } }, 'hit 16'],
    ['a huge speed', { name: HIT, speed: 1e30 }, {}, 'hit 1'],
    ['an endless speed', { name: HIT, speed: Infinity }, {}, 'hit 1'],
    ['a time that is NaN', { name: HIT, speed: NaN }, {}, ''],
    ['a delay', { name: HIT, time: -0.1 }, {}, 'hit 12'],
    ['a skip to the end', { name: HIT }, { 1: { time: 9 }, 4: { time: 20 } }, 'hit 2'],
    ['restarts', { name: HIT }, { 3: { time: 0 }, 10: { time: 0 } }, 'hit 10, hit 17'],
    ['the same name again', { name: HIT }, { 3: { name: HIT }, 9: { name: HIT } }, 'hit 6'],
    ['an interruption', { name: HIT }, { 5: { name: LAND } }, 'land 11'],
    ['a change to the end of another', { name: HIT }, { 9: { name: LAND, time: 5 } }, 'hit 6, land 10'],
    ['a way back', { name: HIT }, { 9: { time: 0.1, speed: -1 } }, 'hit 6, hit 17'],
    ['a start from the end, backwards', { name: IDLE }, { 2: { name: HIT, time: 0.1, speed: -2 } }, 'hit 7'],
    ['a despawn in the last tick', { name: HIT }, { 5: ({ despawn }) => despawn(0) }, ''],
    ['a new Animation', { name: HIT }, { 9: ({ add }) => add(0, Animation({ name: HIT })) }, 'hit 6, hit 16'],
  ])('comes once for each end, with %s', async (_, fields, script, told) => {
    expect(await endsOf([Animation(fields)], script)).toBe(told);
  });

  it('never comes for a name that the sheet lacks, and warns of that once', async () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    expect(await endsOf([Animation({ name: nameId('swim'), plays: 1 })])).toBe('');
    expect(warn.mock.calls).toEqual([
      [expect.stringMatching(/nameId\("swim"\), which names nothing.*\n.*"idle", "hit"/)],
    ]);
  });

  it('waits while an overlay covers the entity, and does not come again after another', async () => {
    const [cover, uncover]: Script[0][] = [
      ({ openOverlay }) => openOverlay('menu'),
      ({ closeOverlay }) => closeOverlay(),
    ];
    expect(await endsOf([Animation({ name: HIT })], { 2: cover, 12: uncover, 20: cover, 23: uncover })).toBe('hit 16');
  });

  it('comes once through a rewind or a restore to any tick about it', async () => {
    for (const tick of [5, 6, 7]) {
      const sim = await open([Animation({ name: HIT })]);
      await sim.step(10);
      await sim.rewind(tick);
      await sim.restore(await sim.snapshot());
      await sim.step(4);
      expect((await sim.read(Log)).told).toEqual(['hit 6']);
    }
  });

  it("is not a game's own event of that name", async () => {
    const Own = event('AnimationEnded');
    const own = updater('own', {
      uses: { ended: Own, log: write(Log) },
      run: ({ ended, log }) => ended.forEach(() => log.told.push('own')),
    });
    const sims = await Promise.all([[own], []].map((readers) => open([Animation({ name: HIT })], {}, readers)));
    await Promise.all(sims.map((sim) => sim.step(6)));
    expect(await sims[0].hash()).toBe(await sims[1].hash());
  });
});

describe('AnimationQueue', () => {
  const queue = (...next: any[]) => AnimationQueue({ next });

  it.each<[string, Part[], Script, string]>([
    ['each in turn', [Animation({ name: HIT }), queue(LAND, HIT, IDLE)], {}, 'hit 6, land 11, hit 17'],
    ['the same one again', [Animation({ name: HIT }), queue(HIT, HIT)], {}, 'hit 6, hit 12, hit 18'],
    ['after a loop comes round', [Animation({ name: IDLE })], { 5: ({ add }) => add(0, queue(HIT)) }, 'idle 8, hit 14'],
    [
      'at once after one that has ended',
      [Animation({ name: HIT })],
      { 6: ({ add }) => add(0, queue(LAND)) },
      'hit 6, land 12',
    ],
    ['at once after none', [Animation({ name: 0 }), queue(LAND)], {}, 'land 6'],
    [
      'with its own plays and speed',
      [Animation({ name: IDLE, plays: 2 }), queue({ name: IDLE, plays: 3, speed: 2 }, HIT)],
      {},
      'idle 8, idle 14, hit 17',
    ],
    [
      'without losing parts of a tick',
      [Animation({ name: LAND, speed: 2 }), queue(LAND, LAND, LAND)],
      {},
      'land 3, land 5, land 8, land 10',
    ],
    ['several in one tick', [Animation({ name: HIT, speed: 1000 }), queue(IDLE, LAND)], {}, 'hit 1, idle 1, land 1'],
    [
      'backwards',
      [Animation({ name: HIT }), queue({ name: HIT, speed: -1 }, IDLE, { name: LAND, speed: 1 })],
      {},
      'hit 6, hit 12, idle 16, land 21',
    ],
  ])('plays %s', async (_, parts, script, told) => {
    expect(await endsOf(parts, script)).toBe(told);
  });

  it.each([
    [['idle'], /whose `name` is "idle".*\nWrite next: \[nameId\('idle'\)\]/],
    [[{ name: IDLE, plays: -1 }], /whose `plays` is -1/],
    [[{ name: IDLE, repeat: 1 }], /has no option "repeat"/],
    [IDLE, /not an array/],
  ])('refuses %j', async (next: any, message) => {
    await expect(endsOf([Animation({ name: HIT }), AnimationQueue({ next })])).rejects.toThrow(message);
  });
});

it('AnimationProgress has the length from the start, and follows each frame, play and animation', async () => {
  const sim = await open([Animation({ name: IDLE, plays: 2 }), AnimationQueue({ next: [HIT] }), AnimationProgress()]);
  expect(await sim.read(AnimationProgress, 0)).toMatchObject({ frame: 0, frames: 2, length: expect.closeTo(1 / 15) });
  const seen = [];
  for (let tick = 0; tick < 15; tick++) {
    await sim.step();
    const { name, frame, loops, changed, ended } = (await sim.read(AnimationProgress, 0))!;
    seen.push(`${NAMES[name][0]}${loops}${frame}${changed ? '*' : ''}${ended ? '.' : ''}`);
  }
  expect(seen.join(' ')).toBe('i00* i01* i01 i10* i10 i11* i11 h00* h00 h01* h01 h02* h02 h02. h02.');
  expect(await sim.read(AnimationProgress, 0)).toMatchObject({ frames: 3, length: expect.closeTo(0.1) });
});

it.each(TRANSPORTS)('gives one hash on %s, through a killed worker and a restore', async (transport) => {
  const { assetBase } = files;
  const calm = await start(game, { transport: 'inline', assetBase });
  await calm.step(60);
  expect((await calm.read<{ ends: number }>('Tally')).ends).toBeGreaterThan(12);
  const sim = await start(transport === 'inline' ? game : 'animated', { transport, assetBase, maxWorkers: 1 });
  await sim.inject({ kind: 'kill', updater: 'watch', tick: 4 });
  await sim.step(5);
  const snapshot = await sim.snapshot();
  await sim.step(55);
  expect(await sim.hash()).toBe(await calm.hash());
  await sim.restore(snapshot);
  await sim.step(55);
  expect(await sim.hash()).toBe(await calm.hash());
});
