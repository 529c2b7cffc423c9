import { Camera, Transform, all, updater, write } from 'stagecue';
import { sightFor, wrap } from '../rules/night.ts';
import { Night, Scenery } from '../state.ts';
import { zoomFor } from '../theme.ts';

/** The moor has no end: scenery that falls behind is put ahead. */
export const scroll = updater('scroll', {
  each: { scenery: Scenery, at: write(Transform) },
  uses: { camera: write(Camera), cameras: all(Camera), night: Night },
  run({ at, camera, cameras: [view], night }, { entities }) {
    camera.zoom[view] = zoomFor(sightFor(night.crowd));
    for (const e of entities) {
      at.x[e] = wrap(at.x[e], at.x[view]);
      at.y[e] = wrap(at.y[e], at.y[view]);
    }
  },
});
