import { math, type Vec2 } from 'stagecue';
import type { ShownWidget } from 'stagecue/ui';
import { Route } from './route.ts';
import type { Eyes, Hands } from './hands.ts';
import type { Sight } from './sight.ts';

const { distance, normalize, subtract, dot } = math.vec2;
const STILL = { x: 0, y: 0 };
const PIXELS_A_TICK = 88 / 60;
const MAX_TURNS = 600;

/** Walks, fights and talks as a person would. */
export class Player {
  /** Every page of dialogue so far. */
  readonly heard: string[] = [];
  fights = true;
  readonly eyes: Eyes;
  readonly hands: Hands;
  /** Is told the name of each screen as it shows. */
  readonly seen: (screen: string) => Promise<unknown>;

  constructor(eyes: Eyes, hands: Hands, seen: Player['seen'] = async () => {}) {
    [this.eyes, this.hands, this.seen] = [eyes, hands, seen];
  }

  async until(what: string, holds: (sight: Sight) => boolean): Promise<Sight> {
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      const sight = await this.eyes.look(turn && 8);
      if (holds(sight)) return sight;
    }
    throw new Error(`It never came about that ${what}.`);
  }

  arriveIn(scene: string, overlay?: string): Promise<Sight> {
    return this.until(
      `${overlay ?? scene} showed`,
      (now) => now.scene === scene && now.overlay === overlay && !now.fading,
    );
  }

  async choose(...names: string[]): Promise<void> {
    for (const name of names) {
      await this.eyes.widgets(1);
      await (name === 'Back' ? this.hands.back() : this.hands.choose(name));
    }
  }

  /** Reads a dialogue to its end, and gives these answers on the way. */
  async listen(...answers: string[]): Promise<void> {
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      const widgets = await this.eyes.widgets(1);
      const box = widgets.find(({ kind }) => kind === 'dialogue');
      if (!box && answers.length === 0) return;
      if (!box) throw new Error(`The dialogue ended before the answer "${answers[0]}".`);
      if (!box.revealing) this.heard.push(String(box.value));
      const isAnswer = ({ menu, label }: ShownWidget): boolean => menu === box.menu && label === answers[0];
      if (!widgets.some(isAnswer)) await this.hands.advance(box);
      else await this.seen(`talk with ${box.label}`).then(() => this.hands.choose(answers.shift()!));
      if ((await this.eyes.look(0)).fading) return;
    }
    throw new Error('The dialogue never ended.');
  }

  async useFromBag(item: string): Promise<void> {
    await this.hands.walk(STILL);
    await this.hands.open('bag');
    await this.choose(item, 'Back');
  }

  /** Goes to the thing with this topic or item, and uses it. */
  async use(name: string): Promise<void> {
    await this.goTo('Usable', ({ topic, item }) => (item ?? topic) === name, 19);
    await this.press('use', 1);
  }

  async enter(scene: string): Promise<void> {
    await this.goTo('Door', ({ to }) => to === scene, 0);
    await this.arriveIn(scene);
  }

  /** Fights what comes near on the way. It stops early at a dialogue, a death or a fade. */
  async goTo(component: string, matches: (row: any) => boolean, within: number): Promise<Sight> {
    const [rows, places, colliders] = await Promise.all([component, 'Transform', 'Collider'].map(this.eyes.read));
    const placed = (row: any) => ({ ...row, ...places.find(({ entity }: any) => entity === row.entity) });
    const goal: Vec2 = placed(rows.find(matches));
    const route = new Route(colliders.filter((row: any) => row.solid && row.static).map(placed), goal);
    let sight = await this.eyes.look(0);
    for (let turn = 0; turn < MAX_TURNS; turn++) {
      const { hero, monsters, overlay, fading } = sight;
      if (overlay || fading || distance(hero, goal) < within) return this.hands.walk(STILL).then(() => sight);
      if (this.fights && monsters.some((monster) => distance(monster, hero) < 36)) {
        sight = await this.fight(sight);
        continue;
      }
      const next = route.next(hero);
      const clear = Math.min(distance(hero, next), ...monsters.map((monster) => distance(monster, hero) / 2));
      await this.hands.walk(normalize(subtract(next, hero)));
      sight = await this.eyes.look(Math.max(3, Math.round(clear / PIXELS_A_TICK)));
    }
    throw new Error(`The hero is stuck at ${sight.hero.x}, ${sight.hero.y}, on the way to ${JSON.stringify(goal)}.`);
  }

  /** One turn against the nearest monster. */
  async fight({ hero, monsters, progress }: Sight): Promise<Sight> {
    const food = ['Potion', 'Bread', 'Apple'].find((name) => progress.bag.includes(name.toLowerCase() as never));
    if (food && progress.health < 15) return this.useFromBag(food).then(() => this.eyes.look(1));
    const [foe] = monsters.toSorted((a, b) => distance(a, hero) - distance(b, hero));
    const [way, gap] = [normalize(subtract(foe, hero)), distance(foe, hero) - (foe.breed === 'king' ? 6 : 0)];
    const facing = dot(way, { x: hero.facingX, y: hero.facingY }) > 0.85;
    await this.hands.walk(gap > 27 || !facing ? way : STILL);
    if (gap > 29) return this.eyes.look(Math.ceil((gap - 26) / 2.5));
    if (hero.resting > 1) return this.eyes.look(facing ? hero.resting - 1 : 1);
    return this.press('attack', 1);
  }

  async press(action: 'attack' | 'use', ticks: number): Promise<Sight> {
    await this.hands.hold(action, true);
    await this.eyes.look(ticks);
    await this.hands.hold(action, false);
    return this.eyes.look(1);
  }

  async fightOn(): Promise<void> {
    let sight = await this.eyes.look(1);
    for (let turn = 0; turn < MAX_TURNS && !sight.overlay; turn++) {
      if (turn === 30) await this.seen('battle');
      const king = sight.monsters.filter(({ breed }) => breed === 'king');
      sight = await this.fight({ ...sight, monsters: king });
    }
    await this.hands.walk(STILL);
  }
}
