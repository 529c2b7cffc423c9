/**
 * The renderer's part of `stagecue/lights`.
 * @module stagecue/lights/pixi
 */
import type { PixiStage } from '../../../actors/hosts/browser/worker.ts';
import { Lighting } from '../components.ts';
import { LightMap } from './light-map.ts';

/** Draws the lights. Give this module to `serve` as its `pixi`, or call this in the game's own. */
export default function drawLights(stage: PixiStage): void {
  stage.look(Lighting, () => new LightMap(stage), {
    frame: (map, settings, { progress }) => map.startFrame(settings, progress),
    pane: (map, settings, pane) => map.cover(pane, settings),
  });
}
