import { expect, it } from 'vitest';
import type { Column } from '../../../src/core/world/column.ts';
import { World } from '../../../src/core/world/world.ts';
import { Animation } from '../../../src/features/animation/animation.ts';
import { FrameSequence } from '../../../src/features/sprites/frame-sequence.ts';
import { nameId } from '../../../src/features/sprites/name-id.ts';
import { spawn, stepperOf } from './bare-world.ts';

it('advances time, starts over for another name, and leaves a time that the game set', () => {
  const world = new World(1);
  const step = stepperOf(world, 'finish', 4);
  step();
  expect(world.tables.size).toBe(0);
  spawn(world, Animation({ name: nameId('run'), speed: 2 }));
  const column = (field: string) => world.table(Animation).storage<Column>(field);
  const tick = (fields: Record<string, number> = {}) => {
    for (const [field, value] of Object.entries(fields)) {
      column(field).now.array[0] = value;
      column(field).markWritten();
    }
    step();
    world.swap();
    return column('time').now.array[0];
  };
  const times = [
    tick(),
    tick(),
    tick({ name: nameId('run') }),
    tick({ name: nameId('jump') }),
    tick({ name: 7, time: 3 }),
    tick(),
  ];
  expect(times).toEqual([0, 0.5, 1, 0, 3, 3.5]);
});

it('picks by duration, loops both ways, and rests after the last repeat', () => {
  const times = [-1, 0, 99, 6 * (1 / 60) * 1000, 149, 150, 300, 1e9 + 50];
  const picks = (repeat: number, own = 0) =>
    times.map((ms) => new FrameSequence([...'ab'], [100, 50], repeat).at(ms, own)).join('');
  expect([picks(0), picks(2), picks(2, 1)]).toEqual(['baabbaaa', 'aaabbabb', 'aaabbbbb']);
  const uneven = new FrameSequence([...'abcde'], [10, 0, 10, 970, 10]);
  expect([0, 10, 19, 20, 500, 989, 990].map((ms) => uneven.at(ms)).join('')).toBe('accddde');
  expect(new FrameSequence(['a'], [0]).at(5)).toBe('a');
});
