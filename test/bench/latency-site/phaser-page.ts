import Phaser from 'phaser';
import { offerWatch, probeFrames } from './probe.ts';
import { BAR, BAR_STEP, DOTS, DOT_STEP, MARKER, MARKER_STEP, VIEW, wrap } from './scene.ts';

/** Arcade steps before `update`, so a velocity shows a frame later than a place that is set. */
const setsPlace = location.search === '?place';
let moving = true;

class Only extends Phaser.Scene {
  bar!: Phaser.GameObjects.Rectangle;
  marker!: Phaser.GameObjects.Rectangle;
  dots!: Phaser.GameObjects.Rectangle[];
  key!: Phaser.Input.Keyboard.Key;

  create() {
    const box = ({ x, y, width, height }: typeof BAR) => this.add.rectangle(x, y, width, height, 0xffffff);
    this.bar = setsPlace ? box(BAR) : this.physics.add.existing(box(BAR));
    this.marker = box(MARKER);
    this.dots = DOTS.map((dot) => box({ ...dot, width: 3, height: 3 }));
    this.key = this.input.keyboard!.addKey('D');
  }

  override update() {
    const body = this.bar.body as Phaser.Physics.Arcade.Body;
    if (setsPlace) this.bar.x = this.key.isDown ? this.bar.x + BAR_STEP : BAR.x;
    else if (this.key.isDown) body.setVelocityX(BAR_STEP * 60);
    else body.reset(BAR.x, BAR.y);
    if (!moving) return;
    this.marker.x = wrap(this.marker.x + MARKER_STEP);
    for (const dot of this.dots) dot.x = wrap(dot.x + DOT_STEP);
  }
}

probeFrames();
offerWatch();
const game = new Phaser.Game({ type: Phaser.WEBGL, ...VIEW, physics: { default: 'arcade' }, scene: Only });

window.setMode = new Promise((ready) => game.events.once(Phaser.Core.Events.READY, ready)).then(() => async (mode) => {
  moving = mode === 'moving';
  if (mode === 'paused') game.pause();
  else game.resume();
});
