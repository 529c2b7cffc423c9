import { Collider, Transform, Velocity, contacts, defineGame, event, store, updater, write } from 'stagecue';
import { seededRandom } from '../../src/spatial/box-sets.ts';

/**
 * Boxes of 4 to 16 px at up to 60 px/s on each axis, in a square of side 32 √count. Places stay on a grid of 1/64 px
 * and sizes lie between its lines, so that every engine, in single or double precision, sees the same overlaps.
 */
export function* movingBoxes(count: number) {
  const random = seededRandom(1);
  const onGrid = (extent: number) => Math.floor(random() * extent * 64) / 64;
  const side = 32 * Math.sqrt(count);
  const size = () => 4 + 2 * onGrid(6) + 1 / 128;
  for (let n = 0; n < count; n++) {
    yield {
      x: onGrid(side),
      y: onGrid(side),
      width: size(),
      height: size(),
      vx: 60 * (onGrid(2) - 1),
      vy: 60 * (onGrid(2) - 1),
    };
  }
}

export const Fill = event<number>('Fill');
const Count = store('Count', { boxes: 0, overlaps: 0 });

const count = updater('count', {
  stage: 'late',
  uses: { fills: Fill, hits: contacts(), count: write(Count) },
  run({ fills, hits, count }, { switchScene }) {
    let overlaps = 0;
    for (const { phase } of hits) if (phase !== 'end') overlaps++;
    count.overlaps = overlaps;
    for (count.boxes of fills) switchScene('field');
  },
});

export default defineGame({
  view: { width: 32, height: 32 },
  updaters: [count],
  scenes: {
    field: {
      setup({ spawn, edit }) {
        for (const { x, y, width, height, vx, vy } of movingBoxes(edit(Count).boxes)) {
          spawn(Transform({ x, y }), Velocity({ x: vx, y: vy }), Collider({ width, height }));
        }
      },
    },
  },
  start: 'field',
});
