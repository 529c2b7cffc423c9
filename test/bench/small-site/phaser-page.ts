import Phaser from 'phaser';
import { COLOR, COUNT, GROUPS, SCENES, SIZE, VIEW, nextX, startOf } from './rules.ts';

let ticks = 0;
let squares: Phaser.GameObjects.Rectangle[] = [];

class Level extends Phaser.Scene {
  groups: (typeof squares)[] = [];

  create() {
    squares = Array.from({ length: COUNT }, (_, n) =>
      this.add.rectangle(startOf(n).x, startOf(n).y, SIZE, SIZE, COLOR),
    );
    this.groups = Array.from({ length: GROUPS }, (_, group) => squares.filter((_, n) => n % GROUPS === group));
  }

  override update() {
    ticks++;
    this.groups.forEach((members, group) => {
      for (const square of members) square.x = nextX(square.x, group);
    });
  }
}

const { width, height, background: backgroundColor } = VIEW;
new Phaser.Game({ type: Phaser.AUTO, width, height, backgroundColor, scene: SCENES.map((key) => new Level(key)) });

window.ticks = async () => ticks;
window.finish = async () => ({ ticks, xs: squares.map(({ x }) => x), workers: 0 });
