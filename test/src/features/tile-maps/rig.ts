import { mkdtempSync, copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { defineGame, gridMap, tiles, updater, write } from 'stagecue';
import type { Asset, GridMapOptions, Scene, SpawnMapOptions, WritableTiles } from 'stagecue';
import { onTestFinished } from 'vitest';
import { start } from '../../../games/run.ts';
import { TILES, sheet } from '../../../games/tile-sheet.ts';

export const mapOf = (options: Partial<GridMapOptions> = {}) =>
  gridMap('map', { tileset: sheet, tiles: TILES, layers: ['ground'], columns: 40, rows: 40, ...options });

/** Writes files beside the test sheet, as `blocks.png`, and gives the URL of one. */
export function filesOf(files: Record<string, string | Uint8Array | object>) {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  copyFileSync(new URL(sheet.url), join(folder, 'blocks.png'));
  for (const [name, file] of Object.entries(files))
    writeFileSync(
      join(folder, name),
      typeof file === 'string' || file instanceof Uint8Array ? file : JSON.stringify(file),
    );
  return (name: string) => pathToFileURL(join(folder, name));
}

/** Starts a game on one map. `tick` runs its argument in an updater that writes the map's tiles, and gives the result. */
export async function onMap(map: Asset<'tiledMap'>, options: SpawnMapOptions = {}, setup?: Scene['setup']) {
  let work: ((view: WritableTiles) => void) | undefined;
  const edit = updater('edit', { uses: { view: write(tiles(map)) }, run: ({ view }) => work?.(view) });
  const scene: Scene = { assets: [map], setup: (context) => (setup?.(context), void context.spawnMap(map, options)) };
  const sim = await start(defineGame({ updaters: [edit], scenes: { scene }, start: 'scene' }));
  async function tick<T>(run: (view: WritableTiles) => T): Promise<T> {
    let outcome: () => T;
    work = (view) => {
      try {
        const value = run(view);
        outcome = () => value;
      } catch (error) {
        outcome = () => {
          throw error;
        };
      }
    };
    await sim.step();
    work = undefined;
    return outcome!();
  }
  return { sim, tick };
}

export const GRIDS = [
  { orientation: 'orthogonal', tileWidth: 16, tileHeight: 12 },
  { orientation: 'isometric', tileWidth: 32, tileHeight: 16 },
  ...(['x', 'y'] as const).flatMap((staggerAxis) =>
    (['odd', 'even'] as const).flatMap((staggerIndex) => [
      { orientation: 'staggered', tileWidth: 32, tileHeight: 16, staggerAxis, staggerIndex } as const,
      {
        orientation: 'hexagonal',
        tileWidth: 28,
        tileHeight: 32,
        hexSideLength: 12,
        staggerAxis,
        staggerIndex,
      } as const,
    ]),
  ),
] as const;

export type Grid = (typeof GRIDS)[number];

/** A cell's corners from its middle, clockwise. */
export function outlineOf(grid: Grid): number[][] {
  const [x, y] = [grid.tileWidth / 2, grid.tileHeight / 2];
  if (grid.orientation === 'orthogonal')
    return [
      [-x, -y],
      [x, -y],
      [x, y],
      [-x, y],
    ];
  if (grid.orientation !== 'hexagonal')
    return [
      [0, -y],
      [x, 0],
      [0, y],
      [-x, 0],
    ];
  const s = grid.hexSideLength / 2;
  if (grid.staggerAxis === 'y')
    return [
      [0, -y],
      [x, -s],
      [x, s],
      [0, y],
      [-x, s],
      [-x, -s],
    ];
  return [
    [-s, -y],
    [s, -y],
    [x, 0],
    [s, y],
    [-s, y],
    [-x, 0],
  ];
}
