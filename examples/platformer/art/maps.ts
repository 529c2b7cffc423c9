import { asLdtk } from './ldtk.ts';
import { MEADOW, PORCH, RIDGE } from './plans.ts';
import { save } from './save.ts';
import { ROWS, survey, type Survey } from './survey.ts';
import { SIDE, TILE } from './tiles.ts';

type Hour = 'day' | 'night';

const TILESET = { firstgid: 1, source: 'tiles.tsj' };
const DEPTHS = Object.entries({ sky: 0, peaks: 0.15, woods: 0.4 });

// The backdrops line up with the view when the camera is in the map's bottom left corner.
const HEADER = {
  version: '1.10',
  orientation: 'orthogonal',
  renderorder: 'right-down',
  height: ROWS,
  tilewidth: SIDE,
  tileheight: SIDE,
  parallaxoriginx: 160,
  parallaxoriginy: ROWS * SIDE - 90,
};

function backdrop(name: string, depth: number, index: number): object {
  return { id: index + 1, name, offsety: ROWS * SIDE - 180, parallaxx: depth, parallaxy: depth };
}

function attributes(values: object): string {
  return Object.entries(values)
    .map(([name, value]) => `${name}="${value}"`)
    .join(' ');
}

function asXml({ columns, tiles, boxes }: Survey, hour: Hour): string {
  const rows = Array.from({ length: ROWS }, (_, y) => tiles.slice(y * columns, (y + 1) * columns).join(','));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<map ${attributes({ ...HEADER, width: columns, infinite: 0 })}>`,
    ` <tileset ${attributes(TILESET)}/>`,
    ...DEPTHS.map(
      ([name, depth], n) =>
        ` <imagelayer ${attributes(backdrop(name, depth, n))} repeatx="1"><image source="${hour}-${name}.png" width="320" height="180"/></imagelayer>`,
    ),
    ` <layer id="4" name="ground" width="${columns}" height="${ROWS}"><data encoding="csv">`,
    rows.join(',\n'),
    ' </data></layer>',
    ' <objectgroup id="5" name="things">',
    ...boxes.map((box, n) => `  <object ${attributes({ id: n + 1, ...box })}/>`),
    ' </objectgroup>',
    '</map>\n',
  ].join('\n');
}

function asJson({ columns, tiles, boxes }: Survey, hour: Hour): string {
  const layers = [
    ...DEPTHS.map(([name, depth], n) => ({
      type: 'imagelayer',
      ...backdrop(name, depth, n),
      image: `${hour}-${name}.png`,
      repeatx: true,
    })),
    { type: 'tilelayer', id: 4, name: 'ground', width: columns, height: ROWS, data: tiles },
    {
      type: 'objectgroup',
      id: 5,
      name: 'things',
      objects: boxes.map((box, n) => ({ id: n + 1, ...box, visible: true })),
    },
  ].map((layer) => ({ ...layer, x: 0, y: 0, opacity: 1, visible: true }));
  return (
    JSON.stringify({ type: 'map', ...HEADER, width: columns, infinite: false, tilesets: [TILESET], layers }) + '\n'
  );
}

export function makeMaps(): void {
  save('meadow.tmx', asXml(survey(MEADOW, TILE.earth), 'day'));
  save('ridge.ldtk', asLdtk(survey(RIDGE, TILE.stone), 'Ridge'));
  // LDtk has no repeating images, so what is behind its level is a Tiled map without tiles.
  save('night.tmj', asJson({ columns: 1, tiles: Array<number>(ROWS).fill(0), boxes: [] }, 'night'));
  save('morning.tmj', asJson(survey(PORCH, TILE.earth), 'day'));
  save('evening.tmj', asJson(survey(PORCH, TILE.stone), 'night'));
}
