import { Blend, Camera, ChildOf, Collider, OnScreen, Sprite, Transform } from 'stagecue';
import type { Entity, SetupContext } from 'stagecue';
import { ASSETS } from './assets.ts';
import { Lamplighter, picture } from './prefabs.ts';
import { FIELD, sightFor } from './rules/night.ts';
import { SCENERY, TILE, scatter } from './rules/scenery.ts';
import { Scenery } from './state.ts';
import { LAYER, VIEW, zoomFor } from './theme.ts';

/** Spawns the ground and what stands on it, the hero with a lantern, and the camera. Gives the hero. */
export function layMoor({ spawn }: SetupContext, crowd: number): Entity {
  for (let x = -FIELD / 2; x < FIELD / 2; x += TILE) {
    for (let y = -FIELD / 2; y < FIELD / 2; y += TILE) {
      spawn(Scenery(), Transform({ x, y }), Sprite({ image: ASSETS.ground.id, layer: LAYER.ground }));
    }
  }
  for (const kind of SCENERY) {
    const { name, radius } = kind;
    const parts = radius
      ? [picture(name, { layer: LAYER.figures, ySort: true }), Collider({ radius, solid: true, static: true })]
      : [picture(name, { layer: LAYER.light })];
    for (const place of scatter(kind)) spawn(Scenery(), Transform(place), ...parts);
  }

  const hero = spawn(...Lamplighter());
  const light = picture('light', { tint: 0xffb050, alpha: 0.55, blend: Blend.add, layer: LAYER.light });
  spawn(Transform(), ChildOf({ parent: hero, scaleX: 6, scaleY: 5 }), light);
  spawn(Transform(), Camera({ follow: hero, smoothing: 0.06, zoom: zoomFor(sightFor(crowd)) }));

  const [x, y] = [VIEW.width / 2, VIEW.height / 2];
  spawn(OnScreen(), Transform({ x, y, scaleX: x / 64, scaleY: y / 64 }), Sprite({ image: ASSETS.vignette.id }));
  return hero;
}
