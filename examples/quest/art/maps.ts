import { math } from 'stagecue';
import { CELL, crypt, meadow, type Ground } from './ground.ts';
import { save, savePng } from './paint.ts';
import { BARROW, VILLAGE, type Plan } from './plans.ts';

const SHEET_COLUMNS = 32;

function objectsOf({ rows, things }: Plan): { objects: object[]; blocked: Set<string> } {
  const [objects, blocked] = [[] as object[], new Set<string>()];
  rows.forEach((letters, row) =>
    Array.from(letters).forEach((letter, column) => {
      if (!(letter in things)) return;
      const { type, name, blocks: [wide, deep] = [0, 0], properties = {} } = things[letter];
      for (let n = 0; n < wide * deep; n++)
        blocked.add(`${column - (wide >> 1) + (n % wide)} ${row - Math.floor(n / wide)}`);
      objects.push({
        ...{ id: objects.length + 1, type, name, x: column * CELL, y: row * CELL, width: CELL, height: CELL },
        properties: Object.entries(properties).map(([key, value]) => ({ name: key, type: 'string', value })),
      });
    }),
  );
  return { objects, blocked };
}

/** Paints the whole plan, and writes it as a Tiled map whose tiles are the cells that differ. */
function saveMap(name: string, plan: Plan, ground: Ground): void {
  const [width, height] = [plan.rows[0].length, plan.rows.length];
  // A thing stands on the ground that is beside it.
  const letters = plan.rows.map((row) =>
    Array.from(row, (letter, column) => [letter, row[column + 1], row[column - 1]]).map(
      (near, column) =>
        (row[column] in plan.things && near.find((one) => !(one in plan.things) && !'#~'.includes(one))) || row[column],
    ),
  );
  const at = (x: number, y: number): string =>
    letters[math.clamp(y >> 4, 0, height - 1)][math.clamp(x >> 4, 0, width - 1)];

  const pictures = new Map<string, { id: number; pixels: number[] }>();
  const idOf = (left: number, top: number, frame: number): number => {
    const pixels = Array.from({ length: CELL * CELL }, (_, n) => ground(at, left + (n % CELL), top + (n >> 4), frame));
    if (!pictures.has(pixels.join())) pictures.set(pixels.join(), { id: pictures.size, pixels });
    return pictures.get(pixels.join())!.id;
  };

  const { objects, blocked } = objectsOf(plan);
  const animations = new Map<number, object>();
  const cells = Array.from({ length: width * height }, (_, n) => {
    const [column, row] = [n % width, Math.floor(n / width)];
    const frames = letters[row][column] === '~' ? [0, 1, 2, 3] : [0];
    const ids = frames.map((frame) => idOf(column * CELL, row * CELL, frame));
    if (ids.length > 1)
      animations.set(ids[0], { id: ids[0], animation: ids.map((tileid) => ({ tileid, duration: 400 })) });
    return { gid: ids[0] + 1, solid: '#~'.includes(letters[row][column]) || blocked.has(`${column} ${row}`) };
  });

  const sheet = [...pictures.values()];
  const [imagewidth, imageheight] = [SHEET_COLUMNS * CELL, CELL * Math.ceil(sheet.length / SHEET_COLUMNS)];
  savePng(
    `${name}.png`,
    imagewidth,
    imageheight,
    (x, y) => sheet[(y >> 4) * SHEET_COLUMNS + (x >> 4)]?.pixels[(y % CELL) * CELL + (x % CELL)],
  );

  const grid = { tilewidth: CELL, tileheight: CELL };
  const tileset = { ...grid, firstgid: 1, name, image: `${name}.png`, imagewidth, imageheight, columns: SHEET_COLUMNS };
  const layers = [
    { type: 'tilelayer', name: 'ground', width, height, data: cells.map(({ gid }) => gid) },
    {
      ...{ type: 'tilelayer', name: 'walls', width, height, data: cells.map(({ solid }) => +solid), visible: false },
      properties: [{ name: 'solid', type: 'bool', value: true }],
    },
    { type: 'objectgroup', name: 'things', objects },
  ];
  const map = {
    ...{ type: 'map', version: '1.10', orientation: 'orthogonal', renderorder: 'right-down', width, height, ...grid },
    tilesets: [{ ...tileset, tilecount: sheet.length, tiles: [...animations.values()] }],
    layers: layers.map((layer, n) => ({ id: n + 1, x: 0, y: 0, opacity: 1, visible: true, ...layer })),
  };
  save(`${name}.tmj`, `${JSON.stringify(map)}\n`);
}

export function makeMaps(): void {
  saveMap('village', VILLAGE, meadow);
  saveMap('barrow', BARROW, crypt);
}
