import { Interactive, Shape, Transform, component, defineGame, handlePointer, updater, write } from 'stagecue';
import { button, menu } from 'stagecue/ui';
import { expect, it } from 'vitest';
import type { Path, Step } from '../../../tools/explore/play/step.ts';
import { describeInput } from '../../../tools/explore/report/describe-input.ts';
import { recordPath } from '../../../tools/explore/report/record-path.ts';

const Ore = component('MouseOre');
const Furnace = component('MouseFurnace');

const title = menu('mouseTitle', { build: (_, { switchScene }) => button('Play', () => switchScene('smithy')) });

const carry = updater('carry', {
  each: { ore: Ore, at: write(Transform) },
  run({ at }, context) {
    handlePointer(context, {
      dragMove({ entity, x, y }) {
        if (entity !== null) [at.x[entity], at.y[entity]] = [x, y];
      },
    });
  },
});

const game = defineGame({
  view: { width: 800, height: 600 },
  pointer: true,
  scenes: {
    title: { updaters: [title] },
    smithy: {
      updaters: [carry],
      setup({ spawn }) {
        spawn(Furnace(), Transform({ x: 300, y: 200 }), Shape({ radius: 50 }), Interactive());
        spawn(Ore(), Transform({ x: 100, y: 400 }), Shape({ radius: 20, layer: 1 }), Interactive({ drag: true }));
      },
    },
  },
  start: 'title',
});

const mouse = (x: number, y: number, buttons: number): Step => ({ ticks: 2, pointer: { x, y, buttons } });

it('tells of clicks and drags, and of what was under the pointer', async () => {
  const path: Path = [
    ...[mouse(400, 300, 0), mouse(400, 300, 1), { ticks: 2 }],
    ...[mouse(100, 400, 1), mouse(300, 200, 1), mouse(300, 200, 1), mouse(301, 200, 0)],
    ...[mouse(5, 5, 2), mouse(5, 5, 0), mouse(5, 5, 1)],
  ];
  const { targets } = await recordPath(game, path, {});
  expect(describeInput(path, targets).map((line) => line.replace(/entity \d+/g, 'entity'))).toEqual([
    '0-1    pointer at 400, 300',
    '2-3    click at 400, 300 (button "Play")',
    '4-5    release',
    '6-7    drag from 100, 400 (entity: MouseOre) to 301, 200 (entity: MouseFurnace)',
    '8-9    drag over 300, 200',
    '10-11  hold',
    '12-13  release at 301, 200',
    '14-15  right button: click at 5, 5',
    '16-17  right button: release',
    '18-19  press at 5, 5',
  ]);
});
