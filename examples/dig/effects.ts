import { ShockwaveFilter } from 'pixi-filters/shockwave';
import { math, worldToScreen } from 'stagecue';
import drawLights from 'stagecue/lights/pixi';
import type { PixiStage } from 'stagecue/worker';
import { Shockwave, VIEW } from './state.ts';

export default (stage: PixiStage): void => {
  drawLights(stage);
  stage.filter(Shockwave, () => new ShockwaveFilter({ brightness: 1.3 }), {
    frame(wave, { x, y, age }, { viewports: [viewport] }) {
      const scale = stage.pixelRatio;
      wave.center = math.vec2.scale(worldToScreen(viewport, { x, y }), scale);
      Object.assign(wave, { time: age, speed: 0.7 * VIEW.width * scale, wavelength: 48 * scale });
      wave.amplitude = 8 * scale * (1 - age);
    },
  });
};
