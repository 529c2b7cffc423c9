import fc from 'fast-check';
import {
  Camera,
  CancelGesture,
  Interactive,
  OnScreen,
  Shape,
  Transform,
  Velocity,
  defineGame,
  handlePointer,
  updater,
  type Interaction,
  type PointerHandlers,
  type UpdaterContext,
} from 'stagecue';
import type { Simulation } from 'stagecue/node';
import { describe, expect, it } from 'vitest';
import type { SetupContext } from '../../src/core/game/scene.ts';
import { start } from '../games/run.ts';

function twoTokens({ spawn }: SetupContext) {
  spawn(Transform({ x: 100, y: 100 }), Interactive({ radius: 20, drag: true, rightDrag: true }));
  spawn(Transform({ x: 200, y: 100 }), Interactive({ width: 40, height: 40 }));
}

async function open(handlers: (context: UpdaterContext) => PointerHandlers = () => ({}), setup = twoTokens) {
  const seen: Interaction[] = [];
  const handle = updater('handle', {
    run(_, context) {
      seen.push(...context.input.interactions);
      handlePointer(context, handlers(context));
    },
  });
  const input = {
    menu: ['Escape'],
    fire: ['MouseLeft', 'PadA', 'ctrl+a'],
    walk: { left: ['KeyA'], bindings: ['PadLeftStick'] },
  };
  const sim = await start(
    defineGame({ input, pointer: true, players: 2, updaters: [handle], scenes: { only: { setup } }, start: 'only' }),
  );
  /** Runs ticks, and gives what was told since the last call, with `!` for what was not permitted. */
  const told = async (ticks = 1) => {
    await sim.step(ticks);
    return seen
      .splice(0)
      .map(({ type, entity, allowed }) => `${allowed ? '' : '!'}${type}${entity ?? ''}`)
      .join(' ');
  };
  const grab = async () => {
    sim.mouse.move(100, 100);
    sim.mouse.down();
    sim.mouse.move(110, 100);
    await told(2);
  };
  return { sim, mouse: sim.mouse, seen, told, grab };
}

describe('a pointer', () => {
  it('double-clicks within 250 ms and 5 px, and delivers both presses', async () => {
    const { mouse, told } = await open();
    mouse.click(100, 100, 'right');
    expect(await told(15)).toBe('hoverIn0 press0 click0 unclick0');
    mouse.click(105, 100, 'right');
    expect(await told()).toBe('press0 click0 doubleClick0 unclick0');
    for (const [x, ticks] of [
      [105, 16],
      [105, 1],
      [111, 1],
    ]) {
      mouse.click(x, 100, 'right');
      expect(await told(ticks)).toBe('press0 click0 unclick0');
    }
  });

  it('long-presses after 500 ms, which is then no click', async () => {
    const { sim, told } = await open(() => ({ longPress() {} }));
    sim.touch().move(100, 100);
    sim.touch().down();
    expect(await told(30)).toBe('hoverIn0 press0');
    expect(await told()).toBe('longPress0');
    sim.touch().up();
    expect(await told()).toBe('unclick0 hoverOut0');
  });

  it('drags past the resistance and keeps its data, even if the whole drag falls into one tick', async () => {
    const { mouse, sim, seen } = await open(() => ({
      press: (press) => void (press.data = 'a'),
      dragStart: (drag) => void (drag.data += 'b'),
    }));
    mouse.move(100, 100);
    mouse.down();
    for (const x of [106, 107, 150, 200]) mouse.move(x, 100);
    mouse.up();
    await sim.step(3);
    expect(seen.slice(2, 5)).toMatchObject([
      { type: 'dragStart', x: 107 },
      { type: 'dragMove', x: 200 },
      { type: 'drop', entity: 0, over: 1, origin: { x: 100, y: 100 }, data: 'ab' },
    ]);
  });

  it('does not drag what is refused or disallowed, and shows the outcomes', async () => {
    const { sim, mouse, told } = await open(() => ({ press() {}, dragStart: () => false }));
    for (const x of [100, 200]) {
      mouse.move(x, 100);
      mouse.down();
      mouse.move(x, 300);
      mouse.up();
    }
    expect(await told(4)).toBe(
      'hoverIn0 press0 dragStart0 unclick0 hoverOut0 hoverIn1 press1 !dragStart1 unclick1 hoverOut1',
    );
    const outcomes = (await sim.inputReport()).interactions.map(({ outcome }) => outcome);
    expect([0, 1, 2, 7].map((index) => outcomes[index])).toEqual(['skipped', 'accepted', 'refused', 'disallowed']);
  });

  it.each<[string, (sim: Simulation) => unknown]>([
    ['Escape', (sim) => sim.keyboard.down('Escape')],
    ['the other button', (sim) => sim.mouse.down('right')],
    ['pointercancel', (sim) => sim.mouse.cancel()],
    ['a blur', (sim) => sim.releaseInput()],
  ])('has its drag cancelled by %s, with no click after', async (_, cancel) => {
    const { sim, mouse, told, grab } = await open();
    await grab();
    await cancel(sim);
    mouse.move(111, 100);
    mouse.up();
    mouse.up('right');
    expect((await told()).replace(' hoverOut0 hoverIn0', '')).toBe('dragCancel0 unclick0');
    expect(await sim.inputFrame()).toMatchObject({ held: [], pointers: [{ buttons: [] }] });
  });

  it.each<[string, (context: UpdaterContext) => void, string]>([
    ['cancels', ({ emit }) => emit(CancelGesture()), 'dragCancel0 unclick0'],
    ['resets', ({ emit }) => emit(CancelGesture({ reset: true })), 'dragCancel0 unclick0 hoverOut0 hoverIn0'],
    ['despawns', ({ despawn }) => despawn(0), 'dragCancel0 unclick0 hoverOut0'],
  ])('ends its drag when the game %s it', async (_, act, expected) => {
    const { told, grab } = await open((context) => ({ dragMove: () => act(context) }));
    await grab();
    expect(await told()).toBe(expected);
  });

  it('is one of several', async () => {
    const { sim, seen } = await open();
    [sim.touch(0), sim.touch(1), sim.pen].forEach(
      (pointer, index) => (pointer.move(100 + 100 * index, 100), pointer.down()),
    );
    sim.touch(1).up();
    await sim.step();
    expect(seen.filter(({ type }) => type === 'click')).toMatchObject([{ entity: 1, kind: 'touch' }]);
    expect((await sim.inputFrame()).pointers).toMatchObject([
      { entity: 0, buttons: ['left'] },
      { kind: 'pen', entity: null },
    ]);
  });

  it('finds the topmost entity through the camera of its viewport', async () => {
    const { sim, mouse } = await open(undefined, ({ spawn }) => {
      spawn(Transform({ x: 1000 }), Shape({ radius: 30, layer: 2 }), Interactive());
      spawn(Transform({ x: 1000, rotation: Math.PI / 2, scaleX: 2 }), Shape({ width: 100, height: 4 }), Interactive());
      spawn(Transform({ x: 600, y: 310 }), Interactive({ radius: 4 }), OnScreen());
      spawn(Transform(), Camera({ viewportWidth: 0.5 }));
      spawn(Transform({ x: 1000, rotation: Math.PI / 2 }), Camera({ viewportX: 0.5, viewportWidth: 0.5, zoom: 2 }));
    });
    const under = async (x: number, y: number) => (
      mouse.move(x, y),
      await sim.step(),
      (await sim.inputFrame()).pointers[0]
    );
    expect(await under(200, 300)).toMatchObject({ camera: 3, entity: null, x: 0, y: 0 });
    expect(await under(600, 300)).toMatchObject({ camera: 4, entity: 0 });
    expect(await under(780, 300)).toMatchObject({ entity: 1, y: expect.closeTo(90) });
    expect(await under(600, 310)).toMatchObject({ entity: 2 });
  });

  it.each(['entity', 'camera'])('updates its hover when the %s moves under it', async (mover) => {
    const { mouse, told } = await open(undefined, ({ spawn }) => {
      spawn(Transform({ x: 50 }), Interactive({ radius: 10 }), Velocity({ x: mover === 'entity' ? -600 : 0 }));
      spawn(Transform(), Camera(), Velocity({ x: mover === 'camera' ? 600 : 0 }));
    });
    mouse.move(400, 300);
    expect([await told(3), await told(7)]).toEqual(['', 'hoverIn0 hoverOut0']);
  });
});

it('holds nothing after a blur, and has ended all it began, whatever came before', async () => {
  const { sim, seen } = await open(() => ({ dragStart: ({ y }) => y < 110, drop: ({ x }) => x < 150 }));
  const code = fc.constantFrom('KeyA', 'Escape', 'ControlLeft', 'MetaLeft', 'ShiftRight');
  const pointer = fc.constantFrom(...[0, 0, 1, 2]);
  const pointers = [sim.mouse, sim.touch(0), sim.pen];
  const pad = fc.nat(2);
  const act = <T extends unknown[]>(
    name: string,
    run: (...args: T) => unknown,
    ...args: { [K in keyof T]: fc.Arbitrary<T[K]> }
  ) => fc.tuple<T>(...args).map((values) => ({ name, values, run: () => run(...values) }));
  const button = fc.constantFrom('left', 'left', 'right', 'middle');
  const acts = fc.oneof(
    act('down', (key, repeat) => sim.keyboard.down(key, { repeat }), code, fc.boolean()),
    act('up', (key) => sim.keyboard.up(key), code),
    act(
      'move',
      (n, x, y) => pointers[n].move(x, y),
      pointer,
      fc.constantFrom(100, 110, 200),
      fc.constantFrom(100, 112),
    ),
    act('press', (n, which) => pointers[n].down(which), pointer, button),
    act('pull', (n) => [pointers[n].move(100, 100), pointers[n].down(), pointers[n].move(110, 100)], pointer),
    act('release', (n, which) => pointers[n].up(which), pointer, button),
    act('cancel', (n) => pointers[n].cancel(), pointer),
    act('pad', (n, value) => sim.gamepad(n).down('PadA', value), pad, fc.nat(1)),
    act('stick', (n, x) => sim.gamepad(n).stick('left', x, 0), pad, fc.integer({ min: -1, max: 1 })),
    act('unplug', (n) => sim.gamepad(n).disconnect(), pad),
    act('rebind', (key) => sim.rebind('menu', [key]), code),
    act('tick', () => 'tick'),
  );
  let drags = 0;
  const property = fc.asyncProperty(fc.array(acts, { maxLength: 40, size: 'max' }), async (sequence) => {
    const edges = { pressed: [] as string[], released: [] as string[] };
    const tick = async () => {
      const frame = await sim.step().then(sim.inputFrame);
      for (const list of ['pressed', 'released'] as const) edges[list].push(...frame[list]);
      return frame;
    };
    for (const { run } of sequence) if ((await run()) === 'tick') await tick();
    await sim.releaseInput();
    expect(await tick()).toMatchObject({ held: [], values: [], keys: [], modifiers: [], pointers: [] });
    expect(edges.released.toSorted()).toEqual(edges.pressed.toSorted());
    // Each question that still waits for the game's answer takes a tick.
    for (let n = 0; n < 80 && (await sim.inputReport()).pointers.length > 0; n++) await sim.step();
    const count = (type: string) => seen.filter((interaction) => interaction.type === type).length;
    expect([count('unclick'), count('hoverOut')]).toEqual([count('press'), count('hoverIn')]);
    drags += count('dragMove');
    seen.length = 0;
  });
  await fc.assert(property, { seed: 5, numRuns: 60 });
  expect(drags).toBeGreaterThan(10);
});
