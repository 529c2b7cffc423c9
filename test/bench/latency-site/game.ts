import { Shape, Transform, Velocity, component, defineGame, event, f32, store, updater, write } from 'stagecue';
import { BAR, BAR_STEP, DOTS, DOT_STEP, MARKER, MARKER_STEP, VIEW, wrap } from './scene.ts';

const Bar = component('Bar', {});
const Drift = component('Drift', { step: f32() });
const Motion = store('Motion', { on: true });
export const SetMotion = event<{ on: boolean }>('SetMotion');

const steer = updater('steer', {
  each: { bar: Bar, transform: write(Transform), velocity: write(Velocity) },
  run({ transform, velocity }, { entities: [bar], input }) {
    velocity.x[bar] = input.held('go') ? BAR_STEP * 60 : 0;
    if (!input.held('go')) transform.x[bar] = BAR.x;
  },
});

const drift = updater('drift', {
  each: { drift: Drift, transform: write(Transform) },
  uses: { motion: write(Motion), orders: SetMotion },
  run({ drift, transform, motion, orders }, { entities }) {
    for (const { on } of orders) motion.on = on;
    if (motion.on) for (const e of entities) transform.x[e] = wrap(transform.x[e] + drift.step[e]);
  },
});

export default defineGame({
  view: { ...VIEW, background: 0, teleportDistance: 100 },
  input: { go: ['KeyD'] },
  updaters: [steer, drift],
  scenes: {
    only: {
      setup({ spawn }) {
        const box = ({ x, y, width, height }: typeof BAR) => [Transform({ x, y }), Shape({ width, height })];
        spawn(...box(BAR), Bar(), Velocity());
        spawn(...box(MARKER), Drift({ step: MARKER_STEP }));
        for (const dot of DOTS) spawn(...box({ ...dot, width: 3, height: 3 }), Drift({ step: DOT_STEP }));
      },
    },
  },
  start: 'only',
});
