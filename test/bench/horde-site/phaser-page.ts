import Phaser from 'phaser';
import { BREEDS } from '../../../examples/horde/rules/breeds.ts';
import { DAWN, TICK_RATE } from '../../../examples/horde/rules/night.ts';
import { HERO, costOf } from '../../../examples/horde/rules/upgrades.ts';
import { COLOR, COUNT_TICKS, FONT, VIEW, clock, thousands } from '../../../examples/horde/theme.ts';
import { Night } from './phaser-night.ts';
import { framesDrawn, skipDrawing } from './skip-drawing.ts';

const night = new Night('night');

class Hud extends Phaser.Scene {
  lines!: Phaser.GameObjects.Text[];
  bars!: Phaser.GameObjects.Rectangle[];

  create() {
    const { width, height } = VIEW;
    this.add.image(width / 2, height / 2, 'vignette').setDisplaySize(width, height);
    this.add.rectangle(width / 2, 27, width, 54, COLOR.ink, 0.85);
    this.bars = [
      this.add.rectangle(0, 4, 2 * width, 8, COLOR.blue),
      this.add.rectangle(width / 2, height / 2 + 10, 28, 3, COLOR.red),
      this.add.rectangle(width / 2, 68, 700, 24, COLOR.red),
    ];
    this.lines = [20, 540, 870, 1085].map((x) => this.add.text(x, 20, '', { fontFamily: FONT, fontSize: 22 }));
  }

  override update() {
    const { ticks, enemies, kills, experience, health, boss } = night;
    const dawn = clock(Math.ceil(DAWN - ticks / TICK_RATE));
    const lines = [
      'Level 1',
      `Dawn in ${dawn}`,
      `Horde ${thousands(enemies.living.size)}`,
      `Slain ${thousands(kills)}`,
    ];
    const shares = [experience / costOf(1), health / HERO.health, boss ? boss.health / BREEDS[boss.breed].health : 0];
    if (ticks % COUNT_TICKS === 1) lines.forEach((line, n) => this.lines[n].setText(line));
    shares.forEach((share, n) => this.bars[n].setScale(share, 1));
  }
}

skipDrawing();
const game = new Phaser.Game({
  type: Phaser.WEBGL,
  width: VIEW.width,
  height: VIEW.height,
  backgroundColor: VIEW.background,
  physics: { default: 'arcade', arcade: { fixedStep: false } },
  scene: [night, new Hud('hud')],
});

/** Each frame is one tick, however late it comes, so that a slow frame is never followed by a double one. */
async function step(ticks: number) {
  for (let tick = 0; tick < ticks; tick++) game.step(await new Promise(requestAnimationFrame), 1000 / TICK_RATE);
}

window.contestant = new Promise((ready) => game.events.once(Phaser.Core.Events.READY, ready)).then(async () => {
  while (!night.scene?.isActive('hud')) await new Promise(requestAnimationFrame);
  game.loop.stop();
  return {
    async start(crowd) {
      night.scene.restart({ crowd });
      await step(1);
    },
    step,
    async play(ms) {
      const [before, end] = [night.ticks, performance.now() + ms];
      while (performance.now() < end) await step(1);
      return night.ticks - before;
    },
    census: async () => ({
      enemies: Array.from(night.enemies.living, ({ x, y, breed }) => ({ x, y, breed })),
      kills: night.kills,
    }),
    framesDrawn,
  };
});
