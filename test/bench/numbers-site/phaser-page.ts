import Phaser from 'phaser';
import { framesDrawn, skipDrawing } from '../horde-site/skip-drawing.ts';
import { COLOR, COUNT, VIEW, alphaOf, valueOf, xOf, yOf } from './rules.ts';

let tick = -1;
let texts: Phaser.GameObjects.BitmapText[] = [];
let running = false;

/** Its texts are used again, as a pool would have them, where Stagecue's are despawned and spawned. */
class Hits extends Phaser.Scene {
  preload() {
    this.load.bitmapFont('blocks', 'blocks 0.png', 'blocks.xml');
  }

  create() {
    texts = Array.from({ length: COUNT }, (_, n) => this.add.bitmapText(xOf(n), 0, 'blocks', '', 10).setTint(COLOR));
  }

  override update() {
    if (!running) return;
    tick++;
    texts.forEach((text, n) =>
      text
        .setText(String(valueOf(n, tick)))
        .setY(yOf(n, tick))
        .setAlpha(alphaOf(n, tick)),
    );
  }
}

if (!location.hash.includes(',')) skipDrawing();
const { width, height, background: backgroundColor } = VIEW;
const game = new Phaser.Game({ type: Phaser.WEBGL, width, height, backgroundColor, scene: [new Hits('hits')] });

window.numbers = (async () => {
  while (texts.length === 0) await new Promise(requestAnimationFrame);
  game.loop.stop();
  running = true;
  return {
    async step(ticks) {
      for (let done = 0; done < ticks; done++) game.step(await new Promise(requestAnimationFrame), 1000 / 60);
    },
    values: async () => ({ tick, values: texts.map(({ text }) => Number(text)) }),
    framesDrawn,
  };
})();
