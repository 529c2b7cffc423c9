import { Animation } from '../components/animation.ts';
import { Emitter } from '../components/emitter.ts';
import { Shape, Sprite, Text } from '../components/looks.ts';
import { TileMap } from '../components/tile-map.ts';
import { Transform } from '../components/transform.ts';
import type { Field, Fields } from '../definitions/field.ts';
import { ARRAY_TYPES, arrayOver, type ArrayKind, type ArrayOf, type NumberArray } from '../world/block.ts';
import { LOOK_NAMES, type DrawList, type LookName, type Section, type Stamps } from './draw-list.ts';

export const LOOKS = { maps: TileMap, shapes: Shape, sprites: Sprite, emitters: Emitter, texts: Text } as const;

/** The values of `space`. A hole is the row of an entity that lacks the look, and its other columns mean nothing. */
export const HOLE = 0;
export const IN_WORLD = 1;
export const ON_SCREEN = 2;
/** This, plus the index of a camera in the list. */
export const IN_VIEWPORT = 3;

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
  readonly stamps: Stamps;
  /** The whole buffer. A loop over many columns is faster through one view, from each column's `startOf`. */
  readonly whole: { readonly floats: Float32Array; readonly words: Int32Array; readonly bytes: Uint8Array };
}

export interface Rows<F extends Fields> extends Placed {
  readonly look: Columns<F>;
  readonly animation?: Columns<typeof Animation.fields>;
}

export type ListRows = { readonly [Name in LookName]: Rows<(typeof LOOKS)[Name]['fields']> };

/** One column of a section. */
export interface Slot {
  readonly group: 'space' | 'now' | 'past' | 'look' | 'animation';
  readonly field: string;
  readonly kind: ArrayKind;
}

function slotsOf(group: Slot['group'], fields: Fields): Slot[] {
  return Object.entries<Field>(fields).flatMap(([field, { kind }]) =>
    kind === 'data' || kind === 'ref' ? [] : [{ group, field, kind: kind === 'bool' ? 'u8' : kind }],
  );
}

/** A section's columns in order. They follow from the look's fields, so a new field needs no change here. */
export function layoutOf(name: LookName, animated: boolean): Slot[] {
  return [
    { group: 'space', field: 'space', kind: 'u8' },
    ...slotsOf('now', Transform.fields),
    ...slotsOf('past', Transform.fields),
    ...slotsOf('look', LOOKS[name].fields),
    ...(animated ? slotsOf('animation', Animation.fields) : []),
  ];
}

// Every column starts on a multiple of 8 bytes, which suits an array of any kind.
export function columnBytes(kind: ArrayKind, rows: number): number {
  return Math.ceil((ARRAY_TYPES[kind].BYTES_PER_ELEMENT * rows) / 8) * 8;
}

function rowsOf(name: LookName, buffer: ArrayBuffer, { offset, rows, animated, stamps }: Section): Placed {
  const groups: Record<string, Record<string, NumberArray>> = {};
  let at = offset;
  for (const { group, field, kind } of layoutOf(name, animated)) {
    (groups[group] ??= {})[field] = arrayOver(kind, buffer, at, rows);
    at += columnBytes(kind, rows);
  }
  const length = Math.floor(buffer.byteLength / 4);
  const whole = {
    floats: new Float32Array(buffer, 0, length),
    words: new Int32Array(buffer, 0, length),
    bytes: new Uint8Array(buffer),
  };
  const { space, now, past, look, animation } = groups;
  return { whole, stamps, space: space.space, now, past, look, animation } as unknown as Placed;
}

/** The index of a column's first row in the view of the whole buffer whose elements have the same size. */
export function startOf(column: NumberArray): number {
  return (column.byteOffset / column.BYTES_PER_ELEMENT) | 0;
}

export const NO_SECTION: Section = { offset: 0, rows: 0, animated: false, stamps: { order: 0, look: 0, turn: 0 } };

const noRows: Partial<Record<LookName, Placed>> = {};

export function openList(list: DrawList): ListRows {
  const open = (name: LookName): Placed =>
    list[name].rows > 0
      ? rowsOf(name, list.buffer, list[name])
      : (noRows[name] ??= rowsOf(name, new ArrayBuffer(0), NO_SECTION));
  return Object.fromEntries(LOOK_NAMES.map((name) => [name, open(name)])) as ListRows;
}
