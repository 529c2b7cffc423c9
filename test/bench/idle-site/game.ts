import { Shape, Transform, component, defineGame, f32, updater, write } from 'stagecue';

export const COLOR = 0x44ddff;

export function gameWith(updaters: number) {
  const counters = Array.from({ length: updaters }, (_, n) => component(`Counter${n}`, { ticks: f32() }));
  return defineGame({
    updaters: counters.map((counter, n) =>
      updater(`count${n}`, {
        each: { counter: write(counter) },
        run({ counter }, { entities }) {
          for (const e of entities) counter.ticks[e]++;
        },
      }),
    ),
    scenes: {
      level: {
        setup: ({ spawn }) =>
          void spawn(
            Transform({ x: 400, y: 300 }),
            Shape({ radius: 40, color: COLOR }),
            ...counters.map((each) => each()),
          ),
      },
    },
    start: 'level',
  });
}
