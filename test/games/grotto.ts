// A lit cave of 16 px tiles. In tick 2 its pillar is dug away, in tick 4 a star goes wrong, and in tick 6 it fades out.
import {
  Camera,
  Collider,
  Fade,
  Flash,
  OnScreen,
  PolygonCollider,
  SELF,
  Shape,
  Text,
  Transform,
  Velocity,
  component,
  defineGame,
  drawn,
  event,
  i32,
  store,
  u32,
  updater,
  write,
  type Entity,
} from 'stagecue';
import { Light, Lighting, lights } from 'stagecue/lights';

export const Star = drawn(component('Star', { points: i32(5), color: u32(0xffff00), layer: i32(200) }));
export const Glow = drawn(component('Glow', { color: u32(0x00ffff) }));
const Pillar = component('Pillar');
const Faded = event<{ entity: Entity }>('Faded');
const Fades = store('Fades', { ended: [] as number[][] });

const CAVE = [
  '####################',
  '#####......#########',
  '##...........###...#',
  '#..................#',
  '#......P...........#',
  '#......P...........#',
  '#......P...........#',
  '#......P........./##',
  '#......P......../###',
  '###########...######',
  '####################',
  '####################',
];
const SLOPE = [
  { x: -8, y: 8 },
  { x: 8, y: -8 },
  { x: 8, y: 8 },
];

const direct = updater('direct', {
  stage: 'late',
  each: { pillar: Pillar },
  run(_, { entities, tick, despawnMany, spawn }) {
    if (tick === 2) despawnMany(entities);
    if (tick === 4) spawn(Transform({ x: 200, y: 20 }), Star({ points: 1 }));
    if (tick === 6) spawn(Fade({ color: 0xff0000, seconds: 0.05, layer: 0, event: Faded({ entity: SELF }) }));
    if (tick === 12) spawn(Flash({ seconds: 0.05, despawn: true, event: Faded({ entity: SELF }) }));
  },
});

const note = updater('note', {
  stage: 'late',
  uses: { faded: Faded, fades: write(Fades) },
  run({ faded, fades }, { tick }) {
    for (const { entity } of faded) fades.ended.push([tick, entity]);
  },
});

export default defineGame({
  view: { width: 320, height: 192, background: 0x808080, pixelArt: true },
  features: [lights],
  updaters: [direct, note],
  scenes: {
    cave: {
      setup({ spawn }) {
        spawn(Transform({ x: 160, y: 96 }), Camera());
        spawn(Lighting({ ambient: 0x202020 }));
        CAVE.forEach((line, row) =>
          [...line].forEach((cell, column) => {
            const place = Transform({ x: 16 * column + 8, y: 16 * row + 8 });
            const rock = Collider({ width: 16, height: 16, solid: true, static: true });
            const look = Shape({ width: 16, height: 16, color: 0xc09060 });
            if (cell === '#') spawn(place, rock, look);
            if (cell === 'P') spawn(place, rock, look, Pillar());
            if (cell === '/') spawn(place, rock, PolygonCollider({ points: SLOPE }));
          }),
        );
        spawn(Transform({ x: 72, y: 112 }), Light({ radius: 140, color: 0xffddaa, intensity: 1.3 }));
        spawn(
          Transform({ x: 290, y: 44 }),
          Light({ radius: 130, color: 0x88aaff, angle: 2, spread: 1, softness: 0.2 }),
        );
        const boulder = [Collider({ radius: 6, solid: true }), Shape({ radius: 6, color: 0xc09060 })];
        spawn(Transform({ x: 50, y: 84 }), Velocity({ y: 1 }), ...boulder);
        spawn(Transform({ x: 220, y: 60 }), Star());
        spawn(Transform({ x: 180, y: 60 }), Shape({ width: 12, height: 12, layer: 200 }), Glow());
        spawn(Transform({ x: 160, y: 178 }), Text({ value: 'Grotto' }), Glow({ color: 0xff00ff }), OnScreen());
        spawn(Transform({ x: 8, y: 8 }), Shape({ width: 8, height: 8, color: 0x00ff00 }), OnScreen());
      },
    },
  },
  start: 'cave',
});
