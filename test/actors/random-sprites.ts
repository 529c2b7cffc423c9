// A world of sprites in which anything may happen, and the images that they show.
import { takeCheckpoint } from '../../src/core/record/checkpoint.ts';
import { restoreCheckpoint } from '../../src/core/record/restore.ts';
import type { Column } from '../../src/core/world/column.ts';
import { World } from '../../src/core/world/world.ts';
import type { AnyComponent, Part } from '../../src/core/definitions/component.ts';
import { Animation } from '../../src/features/animation/animation.ts';
import { Camera } from '../../src/features/cameras/camera.ts';
import { OnScreen } from '../../src/features/drawing/on-screen.ts';
import { Teleport } from '../../src/features/drawing/teleport.ts';
import { Shape } from '../../src/features/shapes/shape.ts';
import { nameId } from '../../src/features/sprites/name-id.ts';
import { Sprite } from '../../src/features/sprites/sprite.ts';
import { Transform } from '../../src/features/transform/transform.ts';
import type { Dice } from '../generated/dice.ts';
import { add, at, spawn, stepperOf } from '../src/features/bare-world.ts';
import { atlasIn, png } from '../src/formats/fixtures.ts';

// These share their low bits, and so an entry of any table that goes by those.
export const [ATLAS, IMAGE] = [0xf000_0005, 0x4005];

const cell = (x: number, y: number, more = {}) => ({ frame: { x, y, w: 10, h: 10 }, duration: 100, ...more });
const frames = {
  a: cell(0, 0),
  b: cell(10, 0, { duration: 250, pivot: { x: -1, y: 2 } }),
  c: cell(0, 10, { trimmed: true, spriteSourceSize: { x: 28, y: 4, w: 10, h: 10 }, sourceSize: { w: 40, h: 30 } }),
  d: cell(10, 10, { duration: 30 }),
};
const frameTags = [{ name: 'bounce', from: 0, to: 2, direction: 'pingpong' }];

/** For an image of 20 by 20. */
export const loadAtlas = () =>
  atlasIn({ 'a.json': { frames, meta: { image: 'a.png', frameTags } }, 'a.png': png(20, 20) });

/** `spread` is how far from the middle of a view of 100 by 100 they may be. */
export function randomSprites({ int, chance, pick }: Dice, count: number, spread: number) {
  const world = new World(1);
  const animate = stepperOf(world, 'finish', 20);
  const mostly = <T>(usual: T, ...others: T[]) => (chance(0.8) ? usual : pick(others));
  const place = () => 50 + int(-spread, spread);
  const pose = () => at(place(), place(), { rotation: mostly(0, 1), scaleX: mostly(1, -4, 0), scaleY: mostly(1, 5) });
  const sprite = () =>
    Sprite({
      image: mostly(ATLAS, IMAGE, IMAGE, 0),
      frame: mostly(0, nameId('b'), nameId('c')),
      tint: mostly(0xffffff, 0xff8080),
      alpha: mostly(1, 0.5, 0),
      layer: mostly(0, 1, -1),
      anchorX: mostly(0.5, 0, 3),
      anchorY: mostly(0.5, 1, -2),
      flipX: chance(0.5),
      ySort: chance(0.8),
      blend: mostly(0, 1, 2),
    });
  const animation = () =>
    Animation({ name: pick([nameId(''), nameId('bounce'), 0]), speed: mostly(1, -1, 0), plays: mostly(0, 1) });
  const camera = (viewportX: number) => Camera({ zoom: mostly(1, 0.5, 2), shake: mostly(0, 30), viewportX });
  const create = () => spawn(world, pose(), sprite(), ...(chance(0.7) ? [animation()] : []));
  const cameras = [0, 0.5].map((viewportX) => spawn(world, at(50, 50), camera(viewportX)));
  for (let made = 0; made < count; made++) create();
  world.swap();
  let saved = takeCheckpoint(world);

  const some = (most: number, act: (entity: number) => unknown) => {
    for (let left = int(1, most); left > 0; left--) {
      const entity = int(cameras.length, world.size - 1);
      if (world.slots.alive(entity)) act(entity);
    }
  };
  const give = (part: () => Part) => some(2, (entity) => add(world, entity, part()));
  /** As an updater does. */
  const write = (component: AnyComponent, field: string, change: (value: number) => number) => {
    const table = world.table(component);
    const column = table.storage<Column>(field);
    column.markWritten();
    some(count, (entity) => table.has(entity) && (column.now.array[entity] = change(column.now.array[entity])));
  };
  const deeds: [share: number, act: () => unknown][] = [
    [0.4, create],
    [0.4, () => some(2, (entity) => world.despawn(entity))],
    [0.1, () => give(pose)],
    [0.1, () => give(sprite)],
    [0.1, () => give(animation)],
    [0.1, () => some(2, (entity) => world.table(pick([Sprite, Animation, Transform])).clear(entity))],
    [0.05, () => give(() => OnScreen())],
    [0.05, () => give(() => Shape({ radius: 3 }))],
    [0.1, () => give(() => Teleport({ tick: world.tick }))],
    [0.4, () => write(Transform, pick(['x', 'y']), (value) => value + pick([-40, -1, 1, 40]))],
    [0.1, () => write(Transform, pick(['rotation', 'scaleX', 'scaleY']), () => pick([1, 1, 6]))],
    [0.15, () => write(Sprite, pick(Object.keys(Sprite.fields).slice(2)), () => int(0, 1))],
    [0.04, () => write(Animation, 'name', () => nameId('bounce'))],
    [0.3, () => add(world, pick(cameras), at(50 + int(-70, 70), 50 + int(-70, 70), { rotation: mostly(0, 0.7) }))],
    [0.1, () => cameras.forEach((entity, index) => add(world, entity, camera(index / 2)))],
    [0.01, () => some(count * 2, (entity) => world.despawn(entity))],
    [0.01, () => Array.from({ length: count / 2 }, create)],
    [0.8, animate],
  ];
  const play = () => deeds.forEach(([share, act]) => chance(share) && act());

  return {
    world,
    /** Runs a tick, and calls `extract` wherever the conductor may. */
    async tick(extract: () => unknown) {
      play();
      if (chance(0.04)) {
        await extract();
        world.rollBack();
        play();
      }
      if (chance(0.15)) await extract();
      await extract();
      world.swap();
      world.tick++;
      if (chance(0.05)) saved = takeCheckpoint(world);
      if (chance(0.03)) restoreCheckpoint(world, saved);
      if (chance(0.1)) await extract();
    },
  };
}
