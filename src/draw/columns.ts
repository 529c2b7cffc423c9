import { Shape, Sprite, Text } from '../components/looks.ts';
import { Transform } from '../components/transform.ts';
import type { Field, Fields } from '../definitions/field.ts';
import { ARRAY_TYPES, arrayOver, type ArrayKind, type ArrayOf, type NumberArray } from '../world/block.ts';
import type { DrawList, Section } from './draw-list.ts';

/** The values of `space`. A hole is the row of an entity that lacks the look, and its other columns mean nothing. */
export const HOLE = 0;
export const IN_WORLD = 1;
export const ON_SCREEN = 2;

export type Columns<F extends Fields> = {
  readonly [K in keyof F as F[K]['kind'] extends 'data' ? never : K]: ArrayOf<
    F[K]['kind'] extends ArrayKind ? F[K]['kind'] : 'u8'
  >;
};

export type Poses = Columns<typeof Transform.fields>;

/** What the rows of every look have. */
export interface Placed {
  readonly space: Uint8Array;
  readonly now: Poses;
  readonly past: Poses;
  /** The whole buffer. A loop over many columns is faster through one view, from each column's `startOf`. */
  readonly whole: { readonly floats: Float32Array; readonly words: Int32Array; readonly bytes: Uint8Array };
}

export interface Rows<F extends Fields> extends Placed {
  readonly look: Columns<F>;
}

export type ShapeRows = Rows<typeof Shape.fields>;
export type SpriteRows = Rows<typeof Sprite.fields>;
export type TextRows = Rows<typeof Text.fields>;

export interface ListRows {
  readonly shapes: ShapeRows;
  readonly sprites: SpriteRows;
  readonly texts: TextRows;
}

function arrayKindOf({ kind }: Field): ArrayKind | undefined {
  if (kind === 'data' || kind === 'ref') return undefined;
  return kind === 'bool' ? 'u8' : kind;
}

// Every column starts on a multiple of 8 bytes, which suits an array of any kind.
function columnBytes(kind: ArrayKind | undefined, rows: number): number {
  return kind ? Math.ceil((ARRAY_TYPES[kind].BYTES_PER_ELEMENT * rows) / 8) * 8 : 0;
}

export function sectionBytes(look: Fields, rows: number): number {
  const fields = [Transform.fields, Transform.fields, look].flatMap((group) => Object.values<Field>(group));
  return fields.reduce((sum, field) => sum + columnBytes(arrayKindOf(field), rows), columnBytes('u8', rows));
}

/** Views of a section. Its layout follows from the look's fields, so a new field needs no change here. */
export function rowsOf<F extends Fields>(look: F, buffer: ArrayBuffer, { offset, rows }: Section): Rows<F> {
  let at = offset;
  const column = <Kind extends ArrayKind>(kind: Kind): ArrayOf<Kind> => {
    const array = arrayOver(kind, buffer, at, rows);
    at += columnBytes(kind, rows);
    return array;
  };
  const columns = <G extends Fields>(fields: G): Columns<G> => {
    const entries = Object.entries(fields).flatMap(([name, field]) => {
      const kind = arrayKindOf(field);
      return kind ? [[name, column(kind)]] : [];
    });
    return Object.fromEntries(entries) as Columns<G>;
  };
  const length = Math.floor(buffer.byteLength / 4);
  const whole = {
    floats: new Float32Array(buffer, 0, length),
    words: new Int32Array(buffer, 0, length),
    bytes: new Uint8Array(buffer),
  };
  return {
    whole,
    space: column('u8'),
    now: columns(Transform.fields),
    past: columns(Transform.fields),
    look: columns(look),
  };
}

/** The index of a column's first row in the view of the whole buffer whose elements have the same size. */
export function startOf(column: NumberArray): number {
  return (column.byteOffset / column.BYTES_PER_ELEMENT) | 0;
}

export function openList({ buffer, shapes, sprites, texts }: DrawList): ListRows {
  return {
    shapes: rowsOf(Shape.fields, buffer, shapes),
    sprites: rowsOf(Sprite.fields, buffer, sprites),
    texts: rowsOf(Text.fields, buffer, texts),
  };
}
