import {
  Camera,
  Collider,
  Shape,
  Transform,
  Velocity,
  component,
  contacts,
  defineGame,
  event,
  store,
  touchControls,
  updater,
  write,
  type Part,
} from 'stagecue';

export const VIEW = { width: 960, height: 540, background: 0x060414 };
export const FIRST_COUNT = 5000;

const CALM = 0x4a6cff;
const TOUCHING = 0xffd75e;
/** The most bodies that come or go in one tick, so that a jump of the slider is no long stall. */
const BATCH = 10_000;

const Mote = component('Mote');

/** Sent by the page's controls. `zoom` 1 shows the whole field. */
export const Tune = event<{ bodies: number; zoom: number }>('Tune');
export const Field = store('Field', { wanted: FIRST_COUNT, bodies: 0, side: 1, stretch: 1, zoom: 1, scale: 1 });
export const Touches = store('Touches', { count: 0 });

/** Bodies are equally dense at any count. */
function sideFor(bodies: number): number {
  return 32 * Math.sqrt(bodies);
}

function mote(random: () => number, side: number): Part[] {
  const around = (extent: number): number => (random() - 0.5) * extent;
  const size = { width: 10 + around(12), height: 10 + around(12) };
  return [
    Mote(),
    Transform({ x: around((side * 4) / 3), y: around((side * 3) / 4) }),
    Velocity({ x: around(120), y: around(120) }),
    Collider(size),
    Shape({ ...size, color: CALM }),
  ];
}

const populate = updater('populate', {
  each: { mote: Mote },
  uses: { tunes: Tune, field: write(Field) },
  run({ tunes, field }, { entities, spawn, despawn, random }) {
    for (const { bodies, zoom } of tunes) Object.assign(field, { wanted: bodies, zoom });
    const bodies = Math.max(entities.length - BATCH, Math.min(entities.length + BATCH, field.wanted));
    const side = sideFor(bodies);
    for (let n = entities.length; n < bodies; n++) spawn(...mote(random, side));
    for (let n = bodies; n < entities.length; n++) despawn(entities[n]);
    Object.assign(field, {
      bodies,
      side,
      stretch: side / field.side,
      scale: (field.zoom * VIEW.width * 3) / (side * 4),
    });
  },
});

const confine = updater('confine', {
  parallel: true,
  each: { mote: Mote, at: write(Transform), velocity: write(Velocity), shape: write(Shape) },
  uses: { field: Field },
  run({ at, velocity, shape, field: { side, stretch } }, { entities, input }) {
    const turn = input.pressed('reverse');
    const right = (side * 2) / 3;
    const bottom = (side * 3) / 8;
    for (const e of entities) {
      const x = (at.x[e] *= stretch);
      const y = (at.y[e] *= stretch);
      if (turn) [velocity.x[e], velocity.y[e]] = [-velocity.x[e], -velocity.y[e]];
      if (Math.abs(x) > right && x * velocity.x[e] > 0) velocity.x[e] *= -1;
      if (Math.abs(y) > bottom && y * velocity.y[e] > 0) velocity.y[e] *= -1;
      shape.color[e] = CALM;
    }
  },
});

const light = updater('light', {
  stage: 'late',
  each: { camera: write(Camera) },
  uses: { hits: contacts(Mote, Mote), shape: write(Shape), field: Field, touches: write(Touches) },
  run({ camera, hits, shape, field, touches }, { entities }) {
    let count = 0;
    for (const { a, b, phase } of hits) {
      if (phase === 'end') continue;
      shape.color[a] = shape.color[b] = TOUCHING;
      count++;
    }
    touches.count = count;
    for (const e of entities) camera.zoom[e] = field.scale;
  },
});

export default defineGame({
  view: VIEW,
  input: { reverse: ['KeyR'] },
  features: [touchControls([{ button: 'reverse', label: 'Reverse', size: 80 }])],
  updaters: [populate, confine, light],
  scenes: { field: { setup: ({ spawn }) => void spawn(Camera(), Transform()) } },
  start: 'field',
});
