import type { Animation } from '../../../src/features/animation/animation.ts';
import { openSection, type Columns, type Placed, type Rows } from '../../../src/features/drawing/columns.ts';
import type { DrawList } from '../../../src/features/drawing/draw-list.ts';
import type { Emitter } from '../../../src/features/particles/emitter.ts';
import type { Shape } from '../../../src/features/shapes/shape.ts';
import type { Sprite } from '../../../src/features/sprites/sprite.ts';
import type { Text } from '../../../src/features/text/text.ts';
import type { TileMap } from '../../../src/features/tile-maps/tile-map.ts';

/** Within a layer, looks are drawn in this order. */
export const LOOK_NAMES = ['maps', 'shapes', 'sprites', 'emitters', 'texts'] as const;
export type LookName = (typeof LOOK_NAMES)[number];

/** Those that show a frame of an image or an atlas. */
export const IMAGE_LOOKS: readonly string[] = ['sprites', 'emitters'];

type Names = readonly string[];

/** The rows of each look that the renderer can draw. */
export interface ListRows {
  readonly maps: Rows<typeof TileMap.fields, Readonly<Record<'layers' | 'without', readonly Names[]>>>;
  readonly shapes: Rows<typeof Shape.fields>;
  readonly sprites: Rows<typeof Sprite.fields> & { readonly animation?: Columns<typeof Animation.fields> };
  readonly emitters: Rows<typeof Emitter.fields, { readonly id: readonly number[] }>;
  readonly texts: Rows<typeof Text.fields, Readonly<Record<'value' | 'font', Names>>>;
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
