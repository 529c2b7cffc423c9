// Two dots to aim at, each of a colour that nothing else has.
import { Camera, Shape, Transform, defineGame } from 'stagecue';

export const VIEW = { width: 320, height: 200 };
/** In the picture's pixels. */
export const DOTS = [
  { x: 90, y: 60, color: 0xff0000 },
  { x: 210, y: 150, color: 0x00ff00 },
];

export default defineGame({
  view: VIEW,
  input: { right: ['KeyD'] },
  pointer: true,
  players: 2,
  scenes: {
    only: {
      setup({ spawn }) {
        spawn(Camera(), Transform({ x: VIEW.width / 2, y: VIEW.height / 2 }));
        for (const { x, y, color } of DOTS) spawn(Transform({ x, y }), Shape({ radius: 4, color }));
      },
    },
  },
  start: 'only',
});
