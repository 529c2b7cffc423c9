import { ShockwaveFilter } from 'pixi-filters/shockwave';
import drawLights from 'stagecue/lights/pixi';
import type { PixiStage } from 'stagecue/worker';
import { Shockwave, VIEW } from './state.ts';

export default (stage: PixiStage): void => {
  drawLights(stage);
  stage.filter(Shockwave, () => new ShockwaveFilter({ brightness: 1.3 }), {
    pane(wave, { x, y, age }, { fromWorld: { a, b, c, d, e, f } }) {
      const scale = stage.pixelRatio;
      wave.center = { x: a * x + c * y + e, y: b * x + d * y + f };
      Object.assign(wave, { time: age, speed: 0.7 * VIEW.width * scale, wavelength: 48 * scale });
      wave.amplitude = 8 * scale * (1 - age);
    },
  });
};
