import { Animation, Blend, Body, Camera, ChildOf, Collider, Emitter, Fade, Line, LineCap } from 'stagecue';
import {
  Music,
  Polyline,
  RepeatingSprite,
  Sprite,
  TileMap,
  Transform,
  Tween,
  Velocity,
  ViewArea,
  math,
  tiles,
} from 'stagecue';
import {
  tween,
  type Entity,
  type GridCell,
  type Part,
  type Scene,
  type SetupContext,
  type Tiles,
  type Vec2,
} from 'stagecue';
import { Light, Lighting } from 'stagecue/lights';
import { GEM, IDLE, images, pixels, sounds, sprites } from './assets.ts';
import { LIFT, generateCave, type Cave } from './cave/generate.ts';
import { COLUMNS, ROWS, cave } from './cave/map.ts';
import { CELL } from './cave/tile-set.ts';
import { FRAMES, type FrameName } from './frames.ts';
import { bat, haze, spawnTorch } from './prefabs.ts';
import { spawnHud, spawnTitle } from './screens.ts';
import { Beam, CRYSTAL_COLORS, Cage, Cluster, Compass, Cracks, Cursor, Distance, Drill, Gem } from './state.ts';
import { Intent, LAYER, MINER_SIZE, Miner, NEW_TRIP, Trail, Trip, VIEW } from './state.ts';

function spawnMiner({ spawn }: SetupContext, at: Vec2): Entity {
  const look = (name: FrameName, layer: number, alpha: number = 1): Part =>
    Sprite({ image: sprites.id, frame: FRAMES[name][0], layer, alpha });
  const parent = spawn(
    Transform(at),
    Velocity(),
    Miner(),
    Intent(),
    Body({ stepHeight: 4 }),
    Collider(MINER_SIZE),
    Sprite({ image: sprites.id, layer: LAYER.miner, anchorY: 17 / 24 }),
    Animation({ name: IDLE }),
    Light({ radius: 92, color: 0xffe6c0, intensity: 1.05, offsetY: -4, softness: 0.2 }),
  );
  spawn(
    Transform(at),
    ChildOf({ parent, y: 1 }),
    Drill(),
    look('drill', LAYER.drill),
    Light({ radius: 190, color: 0xfff2cc, spread: 0.75, softness: 0.3, offsetY: -4 }),
  );
  spawn(
    Transform(at),
    Beam(),
    Line({ width: 3, cap: LineCap.round, color: 0x30c8ff, alpha: 0, blend: Blend.add, layer: LAYER.bright }),
    Polyline({ width: 1, color: 0xf0ffff, alpha: 0, layer: LAYER.sparks }),
    Sprite({ image: images.glow.id, tint: 0x40c0ff, alpha: 0, blend: Blend.add, layer: LAYER.glow }),
    Light({ radius: 56, color: 0x90e8ff, intensity: 0, shadows: 0 }),
    Emitter({
      ...{ life: 0.4, speed: 110, size: 1.6, gravityY: 260 },
      ...{ color: 0xffffff, endColor: 0xffa030, endAlpha: 0.5, layer: LAYER.sparks },
    }),
  );
  spawn(Transform(at), Cracks(), look('cracks', LAYER.bright, 0));
  spawn(Transform(at), Cursor(), look('cursor', LAYER.bright, 0));
  spawn(Transform(at), Compass(), look('arrow', LAYER.bright, 0));
  spawn(Transform(), Trail());
  return parent;
}

function spawnCamera({ spawn }: SetupContext, follow: Entity, at: Vec2): void {
  const parent = spawn(
    Transform(at),
    Camera({ follow, smoothing: 0.1, deadZoneHeight: 24, boundsWidth: COLUMNS * CELL, boundsHeight: ROWS * CELL }),
    Distance(),
    RepeatingSprite({
      image: images.distance.id,
      width: VIEW.maxWidth + 32,
      height: VIEW.maxHeight + 32,
      layer: LAYER.distance,
    }),
  );
  const dust = { rate: 14, life: 5, speed: 5, radius: 260, size: 1.2, color: 0xfff0d0, alpha: 0.8, layer: LAYER.props };
  spawn(Transform(at), ChildOf({ parent }), Emitter(dust));
}

function spawnLift({ spawn }: SetupContext, { x, y }: Vec2): void {
  const look = Sprite({ image: images.cage.id, anchorY: 1, layer: LAYER.props });
  const cage = spawn(Transform({ x, y: y + 10 }), Cage(), look, Light({ radius: 80, color: 0xd8f0ff, offsetY: -34 }));
  spawn(...haze(cage, 0x90c8ff, 0.6, 0.4, -34));
  for (const side of [-1, 1]) spawnTorch(spawn, { x: x + side * 2 * CELL, y: y - 24 });
}

function spawnCrystals({ spawn, random }: SetupContext, map: Tiles, { chambers, floors, stratumAt }: Cave): void {
  let last: GridCell[] = [];
  for (const cell of floors) {
    last = last.filter(({ row }) => row > cell.row - 4);
    const crowded = [LIFT, ...last].some(({ column, row }) => math.hypot(column - cell.column, row - cell.row) < 7);
    if (crowded || random() > 0.3) continue;
    last.push(cell);
    const [tint, frame] = [CRYSTAL_COLORS[stratumAt(cell.column, cell.row)], FRAMES.cluster[cell.column % 3]];
    const cluster = spawn(
      Transform(map.cellToWorld(cell)),
      Cluster(),
      Sprite({ image: sprites.id, frame, tint, anchorY: 15 / 24, layer: LAYER.bright }),
      Light({ radius: 96, color: tint, softness: 0.15 }),
    );
    spawn(...haze(cluster, tint, 0.8, 0.3));
  }
  chambers.forEach((cell, stratum) => {
    const [color, { x, y }] = [CRYSTAL_COLORS[stratum], map.cellToWorld(cell)];
    const gem = spawn(
      Transform({ x, y: y - 6 }),
      Gem({ stratum }),
      Sprite({ image: sprites.id, tint: color, layer: LAYER.bright }),
      Animation({ name: GEM }),
      Light({ radius: 170, color, intensity: 1.3 }),
      Emitter({
        rate: 9,
        life: 2,
        speed: 14,
        radius: 14,
        gravityY: -10,
        size: 1.5,
        endColor: color,
        layer: LAYER.sparks,
      }),
      Tween({ play: tween(Transform, { by: { y: -5 }, seconds: 1, ease: 'sineInOut', yoyo: true, repeat: Infinity }) }),
    );
    spawn(...haze(gem, color, 1.3, 0.5));
  });
}

function spawnBats({ spawn, random }: SetupContext, map: Tiles, { chambers, ceilings }: Cave): void {
  for (const cell of ceilings) {
    const from = ({ column, row }: GridCell): number => math.hypot(column - cell.column, row - cell.row);
    const chance = chambers.some((chamber) => from(chamber) < 10) ? 0.25 : 0.05;
    if (from(LIFT) > 16 && random() < chance) spawn(...bat(Transform(map.cellToWorld(cell))));
  }
}

export const mine = {
  assets: [cave, sprites, pixels, ...Object.values(images), ...Object.values(sounds)],
  gravity: { x: 0, y: 760 },
  setup(context) {
    const { edit, read, random, spawn, spawnMap, add } = context;
    const map = edit(tiles(cave));
    const made = generateCave(map, random);
    const { entity } = spawnMap(cave, { shapes: true });
    // Ore is drawn over the darkness, so that it shows deep in the rock.
    add(entity, TileMap({ map: cave.id, without: ['ore'], layer: LAYER.map }));
    spawn(Transform(), TileMap({ map: cave.id, layers: ['ore'], tint: 0xd8d0d8, layer: LAYER.glow }));
    spawn(Lighting({ ambient: 0x505078, depth: 22, grain: 2 }));

    const start = map.cellToWorld(LIFT);
    spawnCamera(context, spawnMiner(context, start), start);
    spawnLift(context, start);
    spawnCrystals(context, map, made);
    spawnBats(context, map, made);
    spawn(Music({ sound: sounds.theme.id, volume: 0.6, fade: 2 }));
    spawn(Fade({ from: 1, to: 0, seconds: 0.3, despawn: true }));

    const trip = Object.assign(edit(Trip), NEW_TRIP);
    if (trip.phase === 'title') return spawnTitle(spawn, read(ViewArea).touch);
    trip.phase = 'playing';
    spawnHud(spawn);
  },
} satisfies Scene;
