import { ENTITIES, LAYERS, PROJECT_SETTINGS, RULES, UID, VALUE } from './ldtk-definitions.ts';
import { ROWS, type Box, type Survey } from './survey.ts';
import { COLUMNS, SIDE, TILE } from './tiles.ts';

/** LDtk has no animated tiles, so these become entities. */
const ANIMATED: Readonly<Record<number, string | undefined>> = { [TILE.torch]: 'Torch', [TILE.wave]: 'Wave' };

const iid = (serial: number): string => `f0c5610e-0000-4000-8000-${String(serial).padStart(12, '0')}`;

function valueOf(tile: number): number {
  if (tile >= TILE.stone && tile < TILE.plank) return VALUE.rock;
  return tile === TILE.plank ? VALUE.plank : tile === TILE.wave || tile === TILE.deep ? VALUE.water : 0;
}

function entity({ type, x, y, width, height }: Box, index: number): object {
  const { uid, color, speed, fieldUid } = ENTITIES.find(({ name }) => name === type)!;
  const field = { __identifier: 'speed', __type: 'Int', __value: speed, __tile: null, defUid: fieldUid };
  return {
    ...{ __identifier: type, __grid: [x / SIDE, y / SIDE], __pivot: [0, 0], __tags: [], __smartColor: color },
    ...{ __worldX: x, __worldY: y, iid: iid(1000 + index), defUid: uid, px: [x, y], width, height },
    fieldInstances: speed === undefined ? [] : [{ ...field, realEditorValues: [{ id: 'V_Int', params: [speed] }] }],
  };
}

/** A project with one level of stone. */
export function asLdtk({ columns, tiles, boxes }: Survey, identifier: string): string {
  const cells = tiles.map((gid, cell) => {
    const [tile, x, y] = [gid - 1, (cell % columns) * SIDE, Math.floor(cell / columns) * SIDE];
    const src = [(tile % COLUMNS) * SIDE, Math.floor(tile / COLUMNS) * SIDE];
    return { tile, cell, x, y, placed: { px: [x, y], src, f: 0, t: tile, a: 1 } };
  });
  const animated = cells.flatMap(({ tile, x, y }) =>
    ANIMATED[tile] ? { type: ANIMATED[tile], x, y, width: SIDE, height: SIDE } : [],
  );
  const contents: Record<string, object> = {
    Things: { entityInstances: [...animated, ...boxes].map(entity) },
    Plants: {
      gridTiles: cells
        .filter(({ tile }) => tile >= 0 && !valueOf(tile) && !ANIMATED[tile])
        .map(({ placed, cell }) => ({ ...placed, d: [cell] })),
    },
    Surfaces: {
      autoLayerTiles: RULES.flatMap((rule) =>
        cells.filter(({ tile }) => tile === rule.tile).map(({ placed, cell }) => ({ ...placed, d: [rule.uid, cell] })),
      ),
    },
    Ground: { intGridCsv: cells.map(({ tile }) => valueOf(tile)) },
  };
  const layerInstances = LAYERS.map(({ identifier: name, type, uid, tilesetDefUid }) => ({
    ...{ __identifier: name, __type: type, __cWid: columns, __cHei: ROWS, __gridSize: SIDE, __opacity: 1 },
    ...{ __tilesetDefUid: tilesetDefUid, __tilesetRelPath: tilesetDefUid && 'tiles.png' },
    ...{ __pxTotalOffsetX: 0, __pxTotalOffsetY: 0, pxOffsetX: 0, pxOffsetY: 0, visible: true, seed: 1 },
    ...{ iid: iid(uid), levelId: UID.level, layerDefUid: uid, optionalRules: [] },
    ...{ intGridCsv: [], autoLayerTiles: [], gridTiles: [], entityInstances: [], ...contents[name] },
  }));
  const level = {
    ...{
      identifier,
      iid: iid(UID.level),
      uid: UID.level,
      useAutoIdentifier: false,
      worldX: 0,
      worldY: 0,
      worldDepth: 0,
    },
    ...{ pxWid: columns * SIDE, pxHei: ROWS * SIDE, bgPivotX: 0.5, bgPivotY: 0.5, fieldInstances: [], layerInstances },
    ...{ __bgColor: PROJECT_SETTINGS.defaultLevelBgColor, __smartColor: '#817F96', __neighbours: [] },
  };
  return JSON.stringify({ iid: iid(0), dummyWorldIid: iid(1), ...PROJECT_SETTINGS, levels: [level] }) + '\n';
}
