import { ColorMatrixFilter, Graphics, Sprite } from 'pixi.js';
import type { PixiExtension } from '../../../../actors/renderer/pixi/extension-types.ts';

/** Tick 1 inverts the picture, and tick 2 throws. */
const effects: PixiExtension = (stage) => {
  stage.below.addChild(new Graphics().rect(-15, -15, 30, 30).fill(0x00ff00));
  const dot = stage.above.addChild(new Sprite({ anchor: 0.5, scale: 0.2, tint: 0x0000ff }));
  stage.screen.addChild(new Graphics().rect(0, 0, 5, 5).fill(0xffffff));
  const invert = new ColorMatrixFilter();
  invert.negative(false);
  return {
    frame({ tick }) {
      dot.texture = stage.texture(2) ?? dot.texture;
      stage.filters = tick === 1 ? [invert] : [];
      if (tick === 2) throw new Error('out of glitter');
    },
  };
};

export default effects;
