// Saves a large world into the folder that is named, again and again, until it is killed or the disk refuses.
import { Transform, defineGame, saves } from 'stagecue';
import { savesOf, simulate } from 'stagecue/node';

export const crowd = (count: number) =>
  defineGame({
    features: [saves()],
    scenes: {
      only: {
        setup({ spawn, random }) {
          for (let made = 0; made < count; made++) spawn(Transform({ x: random(), y: random() }));
        },
      },
    },
    start: 'only',
  });

if (process.argv[2] === 'into') {
  const slots = savesOf(await simulate(crowd(20_000), { storage: process.argv[3] }));
  try {
    for (;;) await slots.save('a');
  } catch (error) {
    console.log((error as { reason: string }).reason);
  }
}
