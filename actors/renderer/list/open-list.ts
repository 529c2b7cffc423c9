import type { Animation } from '../../../src/features/animation/animation.ts';
import { openSection, type Columns, type Placed, type Rows } from '../../../src/features/drawing/columns.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import type { Emitter } from '../../../src/features/particles/emitter.ts';
import type { Arc } from '../../../src/features/shapes/arc.ts';
import type { Line } from '../../../src/features/shapes/line.ts';
import type { NineSlice } from '../../../src/features/shapes/nine-slice.ts';
import type { Polygon } from '../../../src/features/shapes/polygon.ts';
import type { Polyline } from '../../../src/features/shapes/polyline.ts';
import type { RepeatingSprite } from '../../../src/features/shapes/repeating-sprite.ts';
import type { RoundedRect } from '../../../src/features/shapes/rounded-rect.ts';
import type { Shape } from '../../../src/features/shapes/shape.ts';
import type { Sprite } from '../../../src/features/sprites/sprite.ts';
import type { NumberValues } from '../../../src/features/text/number-formats.ts';
import type { NumberText } from '../../../src/features/text/number-text.ts';
import type { StyleValues } from '../../../src/features/text/text-style.ts';
import type { Text } from '../../../src/features/text/text.ts';
import type { TileMap } from '../../../src/features/tile-maps/tile-map.ts';

/** Within a layer, looks are drawn in this order. */
export const LOOK_NAMES = [
  'maps',
  'repeatingSprites',
  'nineSlices',
  'roundedRects',
  'polygons',
  'shapes',
  'arcs',
  'polylines',
  'lines',
  'sprites',
  'emitters',
  'texts',
  'numbers',
] as const;
export type LookName = (typeof LOOK_NAMES)[number];

/** Those that show a frame of an image or an atlas. */
export const IMAGE_LOOKS: readonly string[] = ['repeatingSprites', 'nineSlices', 'sprites', 'emitters'];

type Names = readonly string[];
type Points = { readonly points: readonly Float32Array[] };
type Styles = { readonly style?: readonly (StyleValues | undefined)[] };
/** Fields as they were at the last tick. */
type Past<Field extends string> = Readonly<Record<Field, Float64Array>>;

/** The rows of each look that the renderer can draw. */
export interface ListRows {
  readonly maps: Rows<typeof TileMap.fields, Readonly<Record<'layers' | 'without', readonly Names[]>>>;
  readonly repeatingSprites: Rows<typeof RepeatingSprite.fields, Past<'scrollX' | 'scrollY'>>;
  readonly nineSlices: Rows<typeof NineSlice.fields>;
  readonly roundedRects: Rows<typeof RoundedRect.fields>;
  readonly polygons: Rows<typeof Polygon.fields, Points>;
  readonly shapes: Rows<typeof Shape.fields>;
  readonly arcs: Rows<typeof Arc.fields>;
  readonly polylines: Rows<typeof Polyline.fields, Points>;
  readonly lines: Rows<typeof Line.fields, Past<'fromX' | 'fromY' | 'toX' | 'toY'>>;
  readonly sprites: Rows<typeof Sprite.fields> & { readonly animation?: Columns<typeof Animation.fields> };
  readonly emitters: Rows<typeof Emitter.fields, { readonly id: readonly number[] }>;
  readonly texts: Rows<typeof Text.fields, Readonly<Record<'value' | 'font', Names>> & Styles>;
  readonly numbers: Rows<typeof NumberText.fields, NumberValues>;
}

const NO_BYTES = new ArrayBuffer(0);

/** The rows of a look that has none, which are the same in every list. */
const empty: Partial<Record<string, Placed>> = {};

/** A look that the game does not import is absent. */
export function openList({ buffer, sections }: DrawList): Partial<ListRows> {
  const rows: Partial<Record<string, Placed>> = {};
  for (const name in sections) {
    const section = sections[name];
    rows[name] = section.rows > 0 ? openSection(buffer, section) : (empty[name] ??= openSection(NO_BYTES, section));
  }
  return rows as Partial<ListRows>;
}
