// The night of examples/horde, written for Phaser. Each method does what the updater of its name does.
import Phaser from 'phaser';
import type { Vec2 } from 'stagecue';
import { BREEDS, RECOVERY, bossPace, drawBreed, healthAt, isBoss } from '../../../examples/horde/rules/breeds.ts';
import * as night from '../../../examples/horde/rules/night.ts';
import { PICKUPS, PULL_SPEED, drawLoot } from '../../../examples/horde/rules/pickups.ts';
import { SCENERY, TILE, scatter } from '../../../examples/horde/rules/scenery.ts';
import { HERO, healingOf, pullOf, type Ranks } from '../../../examples/horde/rules/upgrades.ts';
import * as arms from '../../../examples/horde/rules/weapons.ts';
import { COLOR, LAYER, isHeard, zoomFor } from '../../../examples/horde/theme.ts';
import { Pool } from './phaser-pool.ts';
import { FIRST_TICK, firstEnemies, heroVelocity, ranksFor } from './trial.ts';

type Sprite = Phaser.GameObjects.Sprite;
type Figure = Sprite & { body: Phaser.Physics.Arcade.Body };
type Enemy = Figure & { breed: number; health: number; recoil: number };
type Shot = Sprite & { weapon: arms.Weapon; launch: arms.Launch; age: number; energy: number; velocity: Vec2 };
type Pickup = Sprite & { kind: number; pulled: boolean };

const DT = 1 / night.TICK_RATE;
/** The atlas has two pixels for each of the world's. */
const SCALE = 0.5;
const CULL_MARGIN = 90;

export class Night extends Phaser.Scene {
  crowd!: number;
  ranks!: Ranks;
  ticks!: number;
  kills!: number;
  health!: number;
  experience!: number;
  boss?: Enemy;
  hero!: Figure;
  light!: Phaser.GameObjects.Image;
  scenery!: Phaser.GameObjects.Image[];
  enemies!: Pool<Enemy>;
  shots!: Pool<Shot>;
  pickups!: Pool<Pickup>;
  puffs!: Pool<Sprite>;
  random!: () => number;

  preload() {
    this.load.atlas('sprites', 'sprites.png', 'sprites.json').json('atlas', 'sprites.json');
    this.load.image('ground', 'ground.png').image('vignette', 'vignette.png');
    for (const name of ['theme', 'kill', 'gem', 'hurt']) this.load.audio(name, `${name}.wav`);
  }

  create({ crowd = 24 }) {
    Object.assign(this, { crowd, ticks: FIRST_TICK, kills: 0, health: HERO.health, experience: 0, boss: undefined });
    this.ranks = ranksFor(crowd);
    const generator = new Phaser.Math.RandomDataGenerator(['1']);
    this.random = () => generator.frac();
    for (const [key, names] of Object.entries<string[]>(this.cache.json.get('atlas').animations)) {
      const frames = names.map((frame) => ({ key: 'sprites', frame }));
      const pace = key === 'puff' ? { frameRate: 15 } : { frameRate: 10, repeat: -1 };
      if (!this.anims.exists(key)) this.anims.create({ key, frames, ...pace });
    }

    // Only the layer of the figures is sorted again in each frame.
    const layers = Array.from({ length: LAYER.shots + 1 }, () => this.add.layer());
    const sprite = <T>(layer: number) => {
      const made = this.make.sprite({ key: 'sprites', scale: SCALE }, false);
      layers[layer].add(made);
      return made.addToUpdateList() as Sprite & T;
    };
    const horde = this.physics.add.group();
    this.enemies = new Pool(() => {
      const enemy = Object.assign(sprite<Enemy>(LAYER.figures), { breed: 0, health: 0, recoil: 0 });
      horde.add(enemy);
      return enemy;
    });
    this.shots = new Pool(() => sprite<Shot>(LAYER.shots).setBlendMode(Phaser.BlendModes.ADD));
    this.pickups = new Pool(() => sprite<Pickup>(LAYER.pickups).removeFromUpdateList());
    this.puffs = new Pool(() => {
      const puff = sprite<Sprite>(LAYER.shots);
      return puff.on(Phaser.Animations.Events.ANIMATION_COMPLETE, () => this.puffs.free(puff));
    });

    const obstacles = this.layMoor(layers);
    this.hero = this.physics.add.existing(sprite<Figure>(LAYER.figures));
    this.embody(this.hero, 'hero', HERO);
    this.light = this.add.image(0, 0, 'sprites', 'light').setScale(3, 2.5).setTint(0xffb050).setAlpha(0.55);
    layers[LAYER.light].add(this.light.setBlendMode(Phaser.BlendModes.ADD));
    this.cameras.main.startFollow(this.hero, false, 0.18, 0.18).setZoom(zoomFor(night.sightFor(crowd)));
    this.physics.add.collider(horde, undefined as never);
    this.physics.add.collider(this.hero, horde);
    this.physics.add.collider(obstacles, horde);
    for (const { breed, ...place } of firstEnemies(crowd)) this.spawnEnemy(breed, place);
    this.scene.launch('hud');
    if (!this.sound.get('theme')) this.sound.play('theme', { loop: true, volume: 0.5 });
  }

  layMoor(layers: Phaser.GameObjects.Layer[]) {
    const obstacles = this.physics.add.staticGroup();
    this.scenery = [];
    for (let x = -night.FIELD / 2; x < night.FIELD / 2; x += TILE) {
      for (let y = -night.FIELD / 2; y < night.FIELD / 2; y += TILE) this.scenery.push(this.add.image(x, y, 'ground'));
    }
    layers[LAYER.ground].add(this.scenery);
    for (const kind of SCENERY) {
      for (const { x, y } of scatter(kind)) {
        const image = this.add.image(x, y, 'sprites', kind.name).setScale(SCALE);
        this.scenery.push(image);
        layers[kind.radius ? LAYER.figures : LAYER.light].add(image);
        if (!kind.radius) continue;
        obstacles.add(image.setDepth(y));
        const body = image.body as Phaser.Physics.Arcade.StaticBody;
        body.setCircle(kind.radius).setOffset(x - kind.radius - body.x, y - kind.radius - body.y);
      }
    }
    return obstacles;
  }

  embody(figure: Figure, key: string, { radius, mass }: { radius: number; mass: number }) {
    figure.play({ key, startFrame: Math.floor(6 * this.random()) });
    const size = radius / SCALE;
    const body: Phaser.Physics.Arcade.Body = figure.body;
    body.setCircle(size, figure.displayOriginX - size, figure.displayOriginY - size).setEnable(true);
    // Arcade parts two circles equally, whatever their masses, unless one cannot be moved at all.
    body.setMass(mass).setImmovable(mass >= HERO.mass).pushable = mass < HERO.mass;
    body.reset(figure.x, figure.y);
  }

  spawnEnemy(breed: number, { x, y }: Vec2) {
    const enemy = Object.assign(this.enemies.take(x, y), { breed, health: BREEDS[breed].health, recoil: 0 });
    this.embody(enemy, BREEDS[breed].name, BREEDS[breed]);
    return enemy;
  }

  removeEnemy(enemy: Enemy) {
    enemy.body.enable = false;
    this.enemies.free(enemy);
  }

  enemiesWithin({ x, y }: Vec2, radius: number) {
    const bodies = this.physics.overlapCirc(x, y, radius) as Phaser.Physics.Arcade.Body[];
    return bodies.filter((body) => body !== this.hero.body).map((body) => body.gameObject as Enemy);
  }

  override update() {
    const { x, y } = heroVelocity(this.ticks);
    this.hero.setDepth(this.hero.y).body.setVelocity(x, y);
    this.light.copyPosition(this.hero);
    this.fly();
    this.fire();
    this.strike();
    this.collect();
    this.muster();
    this.suffer(this.chase());
    this.scroll();
    this.ticks++;
  }

  muster() {
    const { hero, crowd, ticks, random } = this;
    if (ticks % night.PACK_TICKS !== 0) return;
    const sight = night.sightFor(crowd);
    for (const enemy of this.enemies.living) {
      const away = Math.max(Math.abs(enemy.x - hero.x), Math.abs(enemy.y - hero.y));
      if (away > night.STRAY * sight && enemy !== this.boss) this.removeEnemy(enemy);
    }
    const boss = BREEDS.findIndex((breed) => isBoss(breed) && breed.from * night.TICK_RATE === ticks);
    if (boss >= 0) {
      const { x, y } = night.polar(random() * night.TURN, sight / 2);
      this.boss = this.spawnEnemy(boss, { x: hero.x + x, y: hero.y + y });
    }
    const breed = drawBreed(ticks * DT, random());
    const count = Phaser.Math.Clamp(crowd - this.enemies.living.size, 0, night.packSize(crowd));
    for (const place of night.pack(hero, sight, random() * night.TURN, count, BREEDS[breed].radius)) {
      this.spawnEnemy(breed, place).health = healthAt(BREEDS[breed], ticks * DT);
    }
  }

  /** Gives the sum of the bites. */
  chase() {
    const { hero } = this;
    let bite = 0;
    const pace = bossPace(this.ticks * DT);
    const { halfWidth, halfHeight } = this.seen(CULL_MARGIN);
    for (const enemy of this.enemies.living) {
      const kind = BREEDS[enemy.breed];
      const dx = hero.x - enemy.x;
      const dy = hero.y - enemy.y;
      const distance = Math.sqrt(dx * dx + dy * dy) || 1;
      if (distance < kind.radius + HERO.reach) bite += kind.bite;
      const ahead = ((isBoss(kind) ? kind.speed * pace : kind.speed) - enemy.recoil) / distance;
      const aside = (kind.speed * kind.swirl) / distance;
      enemy.body.velocity.set(dx * ahead - dy * aside, dy * ahead + dx * aside);
      enemy.flipX = dx < 0;
      enemy.tint = enemy.recoil > 0 ? COLOR.hurt : COLOR.white;
      enemy.recoil = Math.max(0, enemy.recoil - RECOVERY * DT);
      enemy.depth = enemy.y;
      enemy.visible = Math.abs(dx) < halfWidth && Math.abs(dy) < halfHeight;
    }
    return bite;
  }

  /** Phaser does not cull sprites, so the game hides those that are out of sight. */
  seen(margin: number) {
    const { displayWidth, displayHeight } = this.cameras.main;
    return { halfWidth: displayWidth / 2 + margin, halfHeight: displayHeight / 2 + margin };
  }

  fire() {
    const from = { x: this.hero.x, y: this.hero.y };
    const distance = (enemy: Enemy) => Phaser.Math.Distance.BetweenPointsSquared(enemy, from);
    const nearest = (count: number) =>
      this.enemiesWithin(from, arms.SPARK_RANGE)
        .sort((a, b) => distance(a) - distance(b))
        .slice(0, count);
    for (const weapon of arms.WEAPONS) {
      if (!arms.isDue(weapon, this.ranks, this.ticks)) continue;
      for (const launch of arms.volley(weapon, this.ranks, from, nearest, this.random)) {
        const velocity = night.polar(launch.angle, weapon.path === 'aimed' ? arms.SPARK_SPEED : 0);
        const shot = this.shots.take(launch.x, launch.y).setFrame(weapon.name).setRotation(launch.angle).setAlpha(0);
        Object.assign(shot, { weapon, launch, velocity, age: 0, energy: launch.energy });
      }
    }
  }

  fly() {
    for (const shot of this.shots.living) {
      const { weapon, launch, velocity } = shot;
      const age = (shot.age += DT);
      if (age > weapon.life || shot.energy <= 0) this.shots.free(shot);
      shot.setScale((SCALE * arms.reachOf(weapon, launch.radius, age)) / arms.ART_RADIUS);
      shot.setAlpha(7 * (weapon.life - age)).setPosition(shot.x + velocity.x * DT, shot.y + velocity.y * DT);
      if (weapon.path !== 'orbit') continue;
      shot.copyPosition(arms.orbit(this.hero, launch.angle, launch.radius, age)).setRotation(14 * age);
    }
  }

  strike() {
    const slain: Enemy[] = [];
    for (const shot of this.shots.living) {
      const { weapon, launch, age } = shot;
      if (age === 0) continue;
      for (const enemy of this.enemiesWithin(shot, arms.reachOf(weapon, launch.radius, age))) {
        if (shot.energy <= 0 || enemy.health <= 0) continue;
        shot.energy -= launch.damage;
        enemy.health -= launch.damage;
        enemy.recoil = Math.max(enemy.recoil, weapon.knock / BREEDS[enemy.breed].mass);
        if (enemy.health <= 0) slain.push(enemy);
      }
    }
    for (const enemy of slain) {
      const breed = BREEDS[enemy.breed];
      if (enemy === this.boss) this.boss = undefined;
      this.removeEnemy(enemy);
      this.puffs
        .take(enemy.x, enemy.y)
        .setScale((SCALE * breed.radius) / 6)
        .setTint(breed.color)
        .play('puff');
      drawLoot(breed, this.crowd, this.random()).forEach((kind, n) => {
        const { x, y } = night.spiral(n, 300);
        Object.assign(this.pickups.take(enemy.x + x, enemy.y + y).setFrame(PICKUPS[kind].name), {
          kind,
          pulled: false,
        });
      });
    }
    this.kills += slain.length;
    if (slain.length > 0 && isHeard(this.ticks, this.crowd)) this.sound.play('kill', { volume: 0.5 });
  }

  suffer(bite: number) {
    this.health = Math.min(HERO.health, this.health + (healingOf(this.ranks) - bite) * DT);
    if (this.health <= 0) this.health = HERO.health;
    this.hero.tint = bite > 0 ? COLOR.red : COLOR.white;
    if (bite === 0 || this.ticks % 10 !== 0) return;
    this.cameras.main.shake(150, 0.004);
    this.sound.play('hurt');
  }

  collect() {
    const [pull, gone, step] = [pullOf(this.ranks), night.STRAY * night.sightFor(this.crowd), PULL_SPEED * DT];
    let taken = false;
    for (const pickup of this.pickups.living) {
      const dx = this.hero.x - pickup.x;
      const dy = this.hero.y - pickup.y;
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (distance < pull) pickup.pulled = true;
      if (distance > gone) this.pickups.free(pickup);
      else if (pickup.pulled && distance > step) {
        pickup.setPosition(pickup.x + (dx * step) / distance, pickup.y + (dy * step) / distance);
      } else if (pickup.pulled) {
        const { name, experience, health } = PICKUPS[pickup.kind];
        this.experience += experience;
        this.health += health;
        if (name === 'magnet') for (const other of this.pickups.living) other.pulled = true;
        this.pickups.free(pickup);
        taken = true;
      }
    }
    if (taken && isHeard(this.ticks, this.crowd)) this.sound.play('gem', { volume: 0.6 });
  }

  scroll() {
    const { hero } = this;
    const { halfWidth, halfHeight } = this.seen(TILE / 2);
    for (const image of this.scenery) {
      const x = night.wrap(image.x, hero.x);
      const y = night.wrap(image.y, hero.y);
      image.visible = Math.abs(x - hero.x) < halfWidth && Math.abs(y - hero.y) < halfHeight;
      if (x === image.x && y === image.y) continue;
      const body = image.body as Phaser.Physics.Arcade.StaticBody | null;
      body?.setOffset(body.offset.x + x - image.x, body.offset.y + y - image.y);
      image.setPosition(x, y);
      if (body) image.depth = y;
    }
  }
}
