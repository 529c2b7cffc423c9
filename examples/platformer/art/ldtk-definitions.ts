// Besides what a game reads, these hold the settings that LDtk needs to open the project and redraw its auto-layer.
import { COLUMNS, OPEN, SIDE, TILE } from './tiles.ts';

export const UID = { tileset: 1, level: 2, Things: 3, Plants: 4, Surfaces: 5, Ground: 6, rules: 7 };
export const VALUE = { rock: 1, plank: 2, water: 3 };

const nulls = (keys: string): object => Object.fromEntries(keys.split(' ').map((key) => [key, null]));
const all = (value: unknown, keys: string): object => Object.fromEntries(keys.split(' ').map((key) => [key, value]));

/** Each draws its tile where the 3 × 3 cells around match: a value must be there, its negative must not, 0 is any. */
export const RULES = [
  ...Array.from({ length: 16 }, (_, open) => {
    const side = (bit: number): number => (open & bit ? -VALUE.rock : VALUE.rock);
    const pattern = [0, side(OPEN.up), 0, side(OPEN.left), VALUE.rock, side(OPEN.right), 0, side(OPEN.down), 0];
    return { tile: TILE.stone + open, pattern };
  }),
  { tile: TILE.plank, pattern: [0, 0, 0, 0, VALUE.plank, 0, 0, 0, 0] },
  { tile: TILE.deep, pattern: [0, VALUE.water, 0, 0, VALUE.water, 0, 0, 0, 0] },
].map((rule, index) => ({ ...rule, uid: 100 + index }));

/** One with a `speed` has that field, and is as wide as the stretch that it patrols. */
export const ENTITIES = [
  { name: 'Start', color: '#F5862F' },
  { name: 'Checkpoint', color: '#E8455A' },
  { name: 'Exit', color: '#7FD15A' },
  { name: 'Coin', color: '#FFD541' },
  { name: 'Spikes', color: '#8B93B8' },
  { name: 'Torch', color: '#FFC04D' },
  { name: 'Wave', color: '#5CC2EE' },
  { name: 'Beetle', color: '#9A4FC4', speed: 24 },
  { name: 'Raft', color: '#C58B52', speed: 42 },
].map((entity, index) => ({ ...entity, uid: 20 + index, fieldUid: 40 + index }));

function rule({ uid, tile, pattern }: (typeof RULES)[number]): object {
  return {
    ...{ uid, size: 3, pattern, tileRectsIds: [[tile]], outOfBoundsValue: VALUE.rock },
    ...{ checker: 'None', tileMode: 'Single', perlinScale: 0.2, perlinOctaves: 2 },
    ...all(true, 'active breakOnMatch'),
    ...all(false, 'flipX flipY invalidated perlinActive'),
    ...all(1, 'alpha chance xModulo yModulo'),
    ...all(0, 'xOffset yOffset tileXOffset tileYOffset pivotX pivotY perlinSeed'),
    ...all(0, 'tileRandomXMin tileRandomXMax tileRandomYMin tileRandomYMax'),
  };
}

interface Layer {
  readonly identifier: string;
  readonly type: string;
  readonly uid: number;
  readonly tilesetDefUid: number | null;
}

function layer(identifier: keyof typeof UID, type: string, own: object = {}): Layer {
  return {
    ...{ __type: type, type, identifier, uid: UID[identifier], gridSize: SIDE, displayOpacity: 1, inactiveOpacity: 1 },
    tilesetDefUid: type === 'Tiles' || type === 'AutoLayer' ? UID.tileset : null,
    ...nulls('doc uiColor autoSourceLayerDefUid autoTilesKilledByOtherLayerUid biomeFieldUid'),
    ...all(0, 'guideGridWid guideGridHei pxOffsetX pxOffsetY parallaxFactorX parallaxFactorY tilePivotX tilePivotY'),
    ...all(true, 'hideFieldsWhenInactive canSelectWhenInactive renderInWorldView parallaxScaling'),
    ...all(false, 'hideInList useAsyncRender'),
    ...all([], 'requiredTags excludedTags uiFilterTags intGridValues intGridValuesGroups autoRuleGroups'),
    ...own,
  };
}

function speedField(uid: number): object {
  return {
    ...{ identifier: 'speed', uid, __type: 'Int', type: 'F_Int', doc: 'Pixels a second', editorDisplayScale: 1 },
    ...{ editorDisplayMode: 'NameAndValue', editorDisplayPos: 'Above', editorLinkStyle: 'StraightArrow' },
    ...{ allowedRefs: 'OnlySame', allowedRefTags: [] },
    ...all(false, 'isArray canBeNull editorAlwaysShow useForSmartColor exportToToc searchable symmetricalRef'),
    ...all(true, 'editorShowInWorld editorCutLongValues autoChainRef allowOutOfLevelRef'),
    ...nulls('min max defaultOverride'),
  };
}

function entity({ name, uid, color, speed, fieldUid }: (typeof ENTITIES)[number]): object {
  return {
    ...{ identifier: name, uid, color, width: SIDE, height: SIDE, resizableX: speed !== undefined },
    ...{ renderMode: 'Rectangle', tileRenderMode: 'FitInside', limitScope: 'PerLevel', limitBehavior: 'MoveLastOne' },
    ...{ tileOpacity: 1, fillOpacity: 0.4, lineOpacity: 1, showName: true, maxCount: 0, pivotX: 0, pivotY: 0 },
    ...{ tags: [], nineSliceBorders: [], fieldDefs: speed === undefined ? [] : [speedField(fieldUid)] },
    ...all(false, 'exportToToc allowOutOfBounds resizableY keepAspectRatio hollow'),
    ...nulls('doc tilesetId tileRect uiTileRect'),
  };
}

const RULE_GROUP = {
  ...{ uid: UID.rules, name: 'Edges', rules: RULES.map(rule), active: true, isOptional: false, usesWizard: false },
  ...{ requiredBiomeValues: [], biomeRequirementMode: 0 },
};

/** From front to back. */
export const LAYERS = [
  layer('Things', 'Entities'),
  layer('Plants', 'Tiles'),
  layer('Surfaces', 'AutoLayer', { autoSourceLayerDefUid: UID.Ground, autoRuleGroups: [RULE_GROUP] }),
  layer('Ground', 'IntGrid', {
    intGridValues: Object.entries(VALUE).map(([identifier, value]) => {
      return { identifier, value, color: ['#4F4878', '#C58B52', '#3586D1'][value - 1], tile: null, groupUid: 0 };
    }),
  }),
];

const TILESET = {
  ...{ identifier: 'Tiles', uid: UID.tileset, relPath: 'tiles.png', tileGridSize: SIDE, spacing: 0, padding: 0 },
  ...{ __cWid: COLUMNS, __cHei: 3, pxWid: COLUMNS * SIDE, pxHei: 3 * SIDE },
  ...all([], 'tags enumTags customData savedSelections'),
};

export const PROJECT_SETTINGS = {
  ...{ jsonVersion: '1.5.3', appBuildId: 473702, nextUid: 200, identifierStyle: 'Capitalize', worldLayout: 'Free' },
  ...{ bgColor: '#2A1B33', defaultLevelBgColor: '#191640', levelNamePattern: 'Level_%idx' },
  ...{ imageExportMode: 'None', backupLimit: 10, defaultPivotX: 0, defaultPivotY: 0 },
  ...all(SIDE, 'defaultGridSize defaultEntityWidth defaultEntityHeight'),
  ...all(256, 'worldGridWidth worldGridHeight defaultLevelWidth defaultLevelHeight'),
  ...all(false, 'minifyJson externalLevels exportTiled simplifiedExport exportLevelBg backupOnSave'),
  ...all([], 'toc customCommands flags worlds'),
  defs: {
    ...{ layers: LAYERS, entities: ENTITIES.map(entity), tilesets: [TILESET] },
    ...all([], 'enums externalEnums levelFields'),
  },
};
