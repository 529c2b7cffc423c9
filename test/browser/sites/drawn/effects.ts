import { GlowFilter } from 'pixi-filters';
import { Graphics } from 'pixi.js';
import drawLights from 'stagecue/lights/pixi';
import type { PixiStage } from 'stagecue/worker';
import { Glow, Star } from '../../../games/grotto.ts';

export default (stage: PixiStage) => {
  drawLights(stage);
  stage.look(Star, ({ points, color }) => {
    if (points < 3) throw new Error('too few points');
    return new Graphics().star(0, 0, points, 14, 8).fill(color);
  });
  stage.filter(Glow, ({ color }) => new GlowFilter({ color, distance: 5 * stage.pixelRatio, outerStrength: 8 }));
  let hasDrawn = false;
  return {
    frame({ scene }: { scene: string }) {
      if (scene && !hasDrawn) queueMicrotask(() => new BroadcastChannel('first frame').postMessage(null));
      hasDrawn ||= scene !== '';
    },
  };
};
