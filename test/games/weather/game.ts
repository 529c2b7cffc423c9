import { Shape, Transform, defineGame } from 'stagecue';
import { Wet, climate, weather } from './feature.ts';

export default defineGame({
  features: [weather],
  scenes: {
    field: {
      setup({ spawn, read }) {
        for (let x = 100; x < 400; x += 100) spawn(Transform({ x, y: 100 }), Shape({ radius: 20, color: 0x44ddff }));
        spawn(Transform(), Wet({ water: read(climate).water }));
      },
    },
  },
  start: 'field',
});
