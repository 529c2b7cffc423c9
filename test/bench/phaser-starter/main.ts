// The game of tools/starter/coins, written for Phaser.
import Phaser from 'phaser';

type Shape = Phaser.GameObjects.Shape;
const bodyOf = (shape: Shape) => shape.body as Phaser.Physics.Arcade.Body;
const [WIDTH, HEIGHT] = [800, 600];
const PENTAGON = Array.from({ length: 5 }, (_, corner) => (corner * 2 * Math.PI) / 5).flatMap((angle) => [
  24 + 24 * Math.cos(angle),
  24 + 24 * Math.sin(angle),
]);
let best = 0;

class Level extends Phaser.Scene {
  player!: Shape;
  rocks!: Phaser.Physics.Arcade.Group;
  keys!: Record<string, Phaser.Input.Keyboard.Key>;

  create() {
    let points = 0;
    for (let star = 0; star < 60; star++) {
      this.add.circle(Math.random() * WIDTH, Math.random() * HEIGHT, 1 + Math.random(), 0xffffff, 0.3);
    }
    this.player = this.physics.add.existing(this.add.circle(300, 300, 16, 0x4cc9f0));
    bodyOf(this.player).setCircle(16).setCollideWorldBounds(true);
    const coin = this.physics.add.existing(this.add.circle(500, 300, 10, 0xffd166));
    bodyOf(coin).setCircle(10);
    this.rocks = this.physics.add.group();
    this.keys = this.input.keyboard!.addKeys('W,A,S,D,UP,LEFT,DOWN,RIGHT') as Level['keys'];

    if (!this.textures.exists('spark')) {
      this.make.graphics({}, false).fillStyle(0xffd166).fillCircle(4, 4, 4).generateTexture('spark', 8, 8).destroy();
    }
    const fading = { speed: { min: 110, max: 220 }, alpha: { start: 1, end: 0 }, emitting: false };
    const sparks = this.add.particles(0, 0, 'spark', fading);
    const score = () => `Score ${points}    Best ${best}`;
    const label = this.add.text(400, 36, score(), { font: 'bold 24px sans-serif' }).setOrigin(0.5);

    this.physics.add.overlap(this.player, coin, () => {
      best = Math.max(best, ++points);
      label.setText(score());
      sparks.explode(24, this.player.x, this.player.y);
      bodyOf(coin).reset(40 + Math.random() * (WIDTH - 80), 80 + Math.random() * (HEIGHT - 120));
      const rock = this.add.polygon(Math.random() * WIDTH, -30, PENTAGON, 0xff5d73);
      this.rocks.add(rock);
      bodyOf(rock)
        .setCircle(19, 5, 5)
        .setVelocityY(120 + Math.random() * 140)
        .setAngularVelocity(115);
    });
    this.physics.add.overlap(this.player, this.rocks, () => this.scene.restart());
  }

  override update() {
    const held = (...names: string[]) => Number(names.some((name) => this.keys[name].isDown));
    const [x, y] = [held('D', 'RIGHT') - held('A', 'LEFT'), held('S', 'DOWN') - held('W', 'UP')];
    bodyOf(this.player).velocity.set(x, y).normalize().scale(320);
    for (const rock of this.rocks.getChildren() as Shape[]) if (rock.y > HEIGHT + 30) rock.y = -30;
  }
}

new Phaser.Game({
  type: Phaser.AUTO,
  backgroundColor: 0x141a2e,
  scale: { width: WIDTH, height: HEIGHT, mode: Phaser.Scale.FIT, autoCenter: Phaser.Scale.CENTER_BOTH },
  physics: { default: 'arcade' },
  scene: Level,
});
