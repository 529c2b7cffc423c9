import { RepeatingSprite, Sprite, Transform, all, math, tiles, updater, write } from 'stagecue';
import { Light } from 'stagecue/lights';
import { cave } from '../cave/map.ts';
import { CELL, slopeOf } from '../cave/tile-set.ts';
import { debris } from '../prefabs.ts';
import { Cluster, Distance, Torch } from '../state.ts';

const PARALLAX = 0.35;

/** Scrolls the far cave, makes torches flicker, and breaks what has lost its place. */
export const scenery = updater('scenery', {
  stage: 'late',
  each: { distance: Distance, far: write(RepeatingSprite), at: Transform },
  uses: { map: tiles(cave), light: write(Light), sprite: Sprite, torches: all(Torch), clusters: all(Cluster) },
  run({ far, at, map, light, sprite, torches, clusters }, { entities: [e], tick, spawn, despawn }) {
    [far.scrollX[e], far.scrollY[e]] = [PARALLAX * at.x[e], PARALLAX * at.y[e]];
    for (const torch of torches)
      light.intensity[torch] = 1.2 + 0.08 * math.sin(tick / 5 + torch) + 0.06 * math.sin(tick / 2.3);
    for (const cluster of clusters) {
      const [column, row] = [Math.floor(at.x[cluster] / CELL), Math.floor(at.y[cluster] / CELL)];
      const floor = map.get('rock', column, row + 1);
      if (floor !== 0 && !slopeOf(floor) && !map.isSolid(column, row)) continue;
      spawn(...debris({ x: at.x[cluster], y: at.y[cluster] }, sprite.tint[cluster]));
      despawn(cluster);
    }
  },
});
