// One game of animated, y-sorted sprites that come and go, in Stagecue and in Pixi.
import * as Pixi from 'pixi.js';
import { openWebGl } from '../../../../actors/renderer/pixi/open-webgl.ts';
import { startPixi } from '../../../../actors/renderer/pixi/start-pixi.ts';
import type { Column } from '../../../../src/core/world/column.ts';
import { World } from '../../../../src/core/world/world.ts';
import { Animation } from '../../../../src/features/animation/animation.ts';
import { Velocity } from '../../../../src/features/motion/velocity.ts';
import { Sprite } from '../../../../src/features/sprites/sprite.ts';
import type { Atlas } from '../../../../src/formats/atlas/atlas-types.ts';
import { at, spawn } from '../../../src/features/bare-world.ts';
import { stagecue, view, type Contestant } from './bench-contestant.ts';

export interface CrowdScene {
  readonly count: number;
  /** The world's size each way, in views. */
  readonly views: number;
  /** Whether the game sets each sprite's tint and flip on every tick. */
  readonly hits: boolean;
}

const FRAMES = 8;
const FRAME_SECONDS = 0.1;
const SIZE = 4;
const REPLACED = 0.01;
const DT = 1 / 60;
const SOURCES = Array.from({ length: FRAMES }, (_, index) => ({ x: index * 8 + 2, y: 2, width: SIZE, height: SIZE }));

/** Each frame has two colours of its own, side by side, which go on around it. */
function createSheet(): ImageBitmap {
  const context = new OffscreenCanvas(FRAMES * 8, 8).getContext('2d')!;
  for (let half = 0; half < FRAMES * 2; half++) {
    context.fillStyle = `hsl(${half * 157}, 80%, 60%)`;
    context.fillRect(half * 4, 0, 4, 8);
  }
  return context.canvas.transferToImageBitmap();
}

const ATLAS: Atlas = {
  url: 'crowd.json',
  pages: [{ image: 'crowd.png', scale: 1, width: 0, height: 0 }],
  frames: SOURCES.map((source, index) => ({
    name: `${index}`,
    page: 0,
    source,
    rotated: false,
    trim: { x: 0, y: 0 },
    width: SIZE,
    height: SIZE,
    duration: FRAME_SECONDS * 1000,
  })),
  animations: {},
  images: ['crowd.png'],
  unsupported: [],
};

/** The same members, and the same ones to replace, for whoever asks. */
function scriptOf({ count, views }: CrowdScene) {
  let state = 1;
  const random = () => (state = (state * 48_271) % 0x7fff_ffff) / 0x7fff_ffff;
  const member = () => ({
    x: Math.fround(random() * view.width * views),
    y: Math.fround(random() * view.height * views),
    speedX: Math.fround(random() * 120 - 60),
    speedY: Math.fround(random() * 120 - 60),
    time: random() * FRAMES * FRAME_SECONDS,
  });
  const replace = (each: (index: number) => void) => {
    for (let done = 0; done < count * REPLACED; done++) each(Math.floor(random() * count));
  };
  return { member, replace };
}

const tintOf = (index: number, tick: number) => (((index + tick) & 63) < 4 ? 0xff4040 : 0xffffff);
const isFlipped = (index: number, tick: number) => (index + tick) & 64;

function stagecueCrowd(scene: CrowdScene): Promise<Contestant> {
  const { member, replace } = scriptOf(scene);
  const world = new World(1);
  const add = () => {
    const { x, y, speedX, speedY, time } = member();
    const look = [Sprite({ image: 1, ySort: true }), Animation({ time })];
    return spawn(world, at(x, y), Velocity({ x: speedX, y: speedY }), ...look);
  };
  const entities = Uint32Array.from({ length: scene.count }, add);
  const table = world.table(Sprite);
  const play = () => {
    replace((index) => (world.despawn(entities[index]), (entities[index] = add())));
    if (!scene.hits) return;
    // An updater that writes a component counts as writing all of its fields.
    for (const column of table.columns) column.markWritten();
    const [tint, flipX] = ['tint', 'flipX'].map((field) => table.storage<Column>(field).now.array);
    for (let index = 0; index < entities.length; index++) {
      tint[entities[index]] = tintOf(index, world.tick);
      flipX[entities[index]] = isFlipped(index, world.tick) ? 1 : 0;
    }
  };
  return stagecue(world, (assets) => assets.addAtlas(1, ATLAS, [createSheet()]), play);
}

/** It uses its sprites again, and in a world larger than the view it culls. */
async function pixiCrowd(scene: CrowdScene): Promise<Contestant> {
  const { member, replace } = scriptOf(scene);
  const pixi = await startPixi(openWebGl(new OffscreenCanvas(view.width, view.height))!, view);
  const source = new Pixi.ImageSource({ resource: createSheet() });
  const textures = SOURCES.map(
    ({ x, y, width, height }) => new Pixi.Texture({ source, frame: new Pixi.Rectangle(x, y, width, height) }),
  );
  const container = new Pixi.Container({ sortableChildren: true });
  const cullable = scene.views > 1;
  const members = Array.from({ length: scene.count }, member);
  const sprites = members.map(() => container.addChild(new Pixi.Sprite({ anchor: 0.5, cullable })));
  let tick = 0;
  const move = () => {
    tick++;
    for (const each of members) {
      each.x = Math.fround(each.x + each.speedX * DT);
      each.y = Math.fround(each.y + each.speedY * DT);
      each.time += DT;
    }
    replace((index) => {
      container.removeChild(sprites[index]);
      members[index] = member();
      container.addChild(sprites[index]);
    });
    for (let index = 0; index < sprites.length; index++) {
      const sprite = sprites[index];
      const { x, y, time } = members[index];
      sprite.position.set(x, y);
      sprite.zIndex = y;
      sprite.texture = textures[Math.floor(time / FRAME_SECONDS) % FRAMES];
      if (!scene.hits) continue;
      const tint = tintOf(index, tick);
      if (sprite.tint !== tint) sprite.tint = tint;
      sprite.scale.x = isFlipped(index, tick) ? -1 : 1;
    }
  };
  const submit = (stale = true) => {
    if (cullable) Pixi.Culler.shared.cull(container, pixi.screen, stale);
    pixi.render({ container });
  };
  // Culling by the last frame's transforms is Pixi's default, and quicker, but shows a newcomer one frame late.
  return { gl: pixi.gl, steps: { move, submit }, drawTick: () => submit(false) };
}

export async function crowds(scene: CrowdScene): Promise<Contestant[]> {
  return [await stagecueCrowd(scene), await pixiCrowd(scene)];
}

/** The two round an edge that is close to the middle of a pixel differently, so a few pixels may differ. */
export function checkSamePicture(contestants: Contestant[]): void {
  const [ours, other] = contestants.map(({ gl, drawTick }) => {
    const bytes = new Uint8Array(view.width * view.height * 4);
    drawTick!();
    gl.readPixels(0, 0, view.width, view.height, gl.RGBA, gl.UNSIGNED_BYTE, bytes);
    return bytes;
  });
  let [inked, unlike] = [0, 0];
  for (let at = 0; at < ours.length; at += 4) {
    if (other[at] > 0) inked++;
    if ([0, 1, 2].some((part) => Math.abs(ours[at + part] - other[at + part]) > 16)) unlike++;
  }
  if (!(unlike < inked / 200)) throw new Error(`${unlike} pixels differ from Pixi's, which has drawn ${inked}.`);
}
