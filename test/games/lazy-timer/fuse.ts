import { Shape, Timer, Transform, type UpdaterContext } from 'stagecue';

/** Hides the picture until a timer has run out. */
export const fuse = {
  run(_: unknown, { tick, spawn }: UpdaterContext) {
    if (tick === 0) spawn(Transform(), Shape({ radius: 2000, layer: 1 }), Timer({ seconds: 0.05, despawn: true }));
  },
};
