import assert from 'node:assert/strict';
import type { SimulateOptions, Simulation } from 'stagecue/node';

export interface Play {
  readonly options?: SimulateOptions;
  /** An action, and a key that it does not have by default. It is rebound before the play starts. */
  readonly rebind?: [action: string, key: string];
  /** `keep` takes a snapshot, as is also done at the end. The assertions make sure that the play gets somewhere. */
  run(sim: Simulation, keep: (moment: string) => Promise<void>): Promise<void>;
}

async function hold(sim: Simulation, keys: string[], ticks: number) {
  for (const key of keys) sim.keyboard.down(key);
  await sim.step(ticks);
  for (const key of keys) sim.keyboard.up(key);
}

async function tap(sim: Simulation, ...keys: string[]) {
  await hold(sim, keys, 1);
  await sim.step();
}

async function until(sim: Simulation, done: () => Promise<boolean>) {
  for (let ticks = 0; !(await done()); ticks++) {
    assert(ticks < 5000, `The play never came to ${done}.`);
    await sim.step();
  }
}

async function glide(sim: Simulation, pointer: Simulation['mouse'], from: number[], to: number[], ticks: number) {
  for (let tick = 0; tick <= ticks; tick++) {
    const [x, y] = from.map((start, axis) => start + ((to[axis] - start) * tick) / ticks);
    pointer.move(x, y);
    if (tick === 0) pointer.down();
    await sim.step();
  }
}

const read = (sim: Simulation, name: string) => sim.read<any>(name);
const reach = (sim: Simulation, scene: string) => until(sim, async () => (await sim.status()).scene === scene);

const arena: Play = {
  rebind: ['fireNearest', 'KeyF'],
  async run(sim, keep) {
    await sim.step(10);
    await tap(sim, 'Enter');
    await hold(sim, ['KeyD', 'ArrowUp'], 40);
    await hold(sim, ['KeyA', 'KeyS', 'ArrowLeft'], 40);
    await hold(sim, ['KeyF'], 160);
    assert((await read(sim, 'Score')).points > 0);
    await keep('fight');
    await until(sim, async () => (await read(sim, 'Round')).shields === 0);
    await sim.step(10);
  },
};

const boxes: Play = {
  rebind: ['reset', 'Backspace'],
  async run(sim, keep) {
    await sim.step(10);
    await tap(sim, 'Backspace');
    const before = (await read(sim, 'Loose')).length;
    for (const button of ['left', 'right', 'right'] as const) {
      sim.mouse.click(600 + (await sim.status()).tick, 90, button);
      await sim.step(25);
    }
    assert.equal((await read(sim, 'Loose')).length, before + 3);
    const tower = (await read(sim, 'Transform')).filter(({ x }: any) => Math.abs(x - 350) < 2);
    await glide(sim, sim.mouse, [350, tower[1].y], [620, tower[1].y - 60], 60);
    assert.equal((await read(sim, 'Hand')).length, 1);
    await keep('dragging');
    sim.mouse.up();
    await sim.step(100);
  },
};

const breakout: Play = {
  rebind: ['serve', 'KeyX'],
  async run(sim, keep) {
    await hold(sim, ['ArrowRight'], 10);
    await tap(sim, 'KeyX');
    const [{ entity }] = await read(sim, 'Ball');
    for (let turn = 0; turn < 40; turn++) {
      const ball = (await read(sim, 'Transform')).find((row: any) => row.entity === entity);
      if (ball) sim.mouse.move(ball.x, 500);
      await sim.step(6);
    }
    assert((await read(sim, 'Score')).points > 0);
    await keep('rally');
    sim.mouse.move(0, 500);
    await until(sim, async () => {
      if ((await sim.status()).tick % 20 === 0) sim.keyboard.press('KeyX');
      return (await sim.status()).overlays.includes('lost');
    });
    await keep('lost');
    await sim.step(3);
    await tap(sim, 'KeyX');
    assert.equal((await read(sim, 'Score')).lives, 3);
  },
};

/** Its recording starts from a restored state, and holds a tick that was run again, a rewind and a lost updater. */
const faults: Play = {
  options: { onRepeatedFault: 'switchOff' },
  async run(sim) {
    await tap(sim, 'Enter');
    await hold(sim, ['KeyW', 'Space'], 60);
    await sim.restore(await sim.snapshot());
    await sim.inject({ kind: 'throw', updater: 'flock' });
    await hold(sim, ['KeyA', 'ArrowDown'], 60);
    await sim.rewind(100);
    await hold(sim, ['KeyD', 'Space'], 30);
    await sim.inject({ kind: 'throw', updater: 'follow', times: 3 });
    await hold(sim, ['KeyS', 'Space'], 40);
    assert.deepEqual((await sim.status()).switchedOff, ['follow']);
  },
};

const platformer: Play = {
  // As in a page, ticks go by while a level loads.
  options: { stepsWait: false },
  rebind: ['jump', 'KeyZ'],
  async run(sim, keep) {
    const follow = async (route: string) => {
      for (const move of route) {
        sim.keyboard['rl'.includes(move) ? 'down' : 'up']('KeyD');
        sim.keyboard['lh'.includes(move) ? 'down' : 'up']('KeyZ');
        await sim.step(12);
      }
    };
    sim.keyboard.press('Enter');
    await reach(sim, 'meadow');
    await follow('llllllrllllrlllllllllwllllrlllllllwllwllllrlllllllrllllllwllllllwllllllr');
    await reach(sim, 'loading');
    await keep('loading');
    await reach(sim, 'ridge');
    await follow('lllrllwllw');
    assert((await read(sim, 'Tally')).coins > 0);
    const pad = sim.gamepad(0);
    pad.down('PadStart');
    await sim.step(5);
    assert.deepEqual((await sim.status()).overlays, ['paused']);
    await keep('paused');
    await tap(sim, 'Escape');
    pad.stick('left', -0.8, 0);
    await sim.step(20);
    pad.down('PadA');
    await sim.step(20);
  },
};

const horde: Play = {
  rebind: ['walk.up', 'KeyI'],
  async run(sim, keep) {
    await tap(sim, 'Enter');
    await sim.step(500);
    await keep('fighting');
    await hold(sim, ['KeyD', 'KeyI'], 60);
    assert((await read(sim, 'Tally')).kills > 0);
  },
};

const dig: Play = {
  rebind: ['dig', 'KeyF'],
  async run(sim, keep) {
    await tap(sim, 'Enter');
    await hold(sim, ['KeyD'], 40);
    await hold(sim, ['KeyS', 'KeyF'], 90);
    const { blocks } = await read(sim, 'Trip');
    await keep('digging');
    await hold(sim, ['KeyW', 'KeyC', 'KeyE', 'KeyH'], 20);
    assert((await read(sim, 'Trip')).blocks < blocks);
  },
};

const splitScreen: Play = {
  rebind: ['restart', 'KeyR'],
  async run(sim, keep) {
    await tap(sim, 'KeyY');
    const pads = [0, 1, 2].map((index) => sim.gamepad(index));
    for (const pad of pads) pad.connect();
    pads[2].down('PadA');
    await sim.step(2);
    pads[2].stick('left', 0.6, -0.7);
    pads[1].down('PadLeft');
    await hold(sim, ['KeyF', 'KeyD', 'KeyE'], 120);
    assert.equal((await read(sim, 'Racer')).length, 4);
    await keep('racing');
    pads[1].disconnect();
    await hold(sim, ['KeyT', 'KeyH', 'KeyS', 'ArrowUp', 'Slash'], 130);
    assert((await read(sim, 'Racer')).some(({ gems }: any) => gems > 0));
  },
};

const swarm: Play = {
  async run(sim) {
    await sim.step(3);
    await sim.emit({ event: 'Tune', payload: { bodies: 600, zoom: 2 } });
    await sim.step(70);
    await sim.emit({ event: 'Tune', payload: { bodies: 150, zoom: 1 } });
    await sim.step(70);
    assert((await read(sim, 'Touches')).count > 0);
  },
};

const tabletop: Play = {
  rebind: ['walk.up', 'KeyI'],
  async run(sim, keep) {
    const square = (column: number, row: number) => [96 + 64 * column, 96 + 64 * row];
    await glide(sim, sim.mouse, square(3, 3), square(7, 3), 20);
    await keep('carrying');
    sim.mouse.up();
    await sim.step(5);
    for (const key of ['KeyD', 'KeyI', 'KeyH', 'KeyN', 'KeyS']) await hold(sim, [key], 6);
    sim.keyboard.press('KeyZ', { key: 'z', modifiers: ['Control'] });
    await sim.step(2);
    assert.equal((await read(sim, 'Table')).moves.length, 3);
    await glide(sim, sim.pen, square(9, 5), square(9, 5), 45);
    sim.pen.up();
    assert.equal((await read(sim, 'Table')).pings, 1);
    await glide(sim, sim.touch(0), square(4, 6), square(4, 6), 2);
    await glide(sim, sim.touch(1), square(6, 6), square(9, 7), 15);
    sim.touch(0).up();
    sim.touch(1).cancel();
    sim.mouse.wheel(0, 120);
    sim.gamepad(0).stick('right', -0.5, 0.3);
    sim.gamepad(0).down('PadRightTrigger', 0.6);
    await sim.step(25);
    assert((await read(sim, 'Camera'))[0].zoom > 1);
    await tap(sim, 'KeyN');
  },
};

export const PLAYS: Record<string, Play> = {
  ...{ arena, boxes, breakout, dig, faults, horde, platformer, swarm, tabletop },
  'split-screen': splitScreen,
};
