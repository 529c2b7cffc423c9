import { parseSignature } from '../../core/definitions/component.ts';
import type { Fields } from '../../core/definitions/field.ts';
import { ARRAY_TYPES, arrayOver, type ArrayKind, type ArrayOf, type NumberArray } from '../../core/world/block.ts';
import { Transform } from '../transform/transform.ts';
import type { Section, Stamps } from './draw-list.ts';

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

export interface Rows<F extends Fields, Values = unknown> extends Placed {
  readonly look: Columns<F>;
  readonly values: Values;
}

/** One column of a section. */
export interface Slot {
  readonly group: 'space' | 'now' | 'past' | 'look' | 'animation';
  readonly field: string;
  readonly kind: ArrayKind;
}

function slotsOf(group: Slot['group'], signature: string): Slot[] {
  return parseSignature(signature)[1].flatMap(([field, kind]) =>
    kind === 'data' || kind === 'ref' ? [] : [{ group, field, kind: kind === 'bool' ? 'u8' : kind }],
  );
}

const layouts = new Map<string, readonly Slot[]>();

/** A section's columns in order. They follow from the look's fields, so a new field needs no change here. */
export function layoutOf([look, animation = '']: Section['signatures']): readonly Slot[] {
  const key = look + animation;
  if (!layouts.has(key)) {
    layouts.set(key, [
      { group: 'space', field: 'space', kind: 'u8' },
      ...slotsOf('now', Transform.signature),
      ...slotsOf('past', Transform.signature),
      ...slotsOf('look', look),
      ...(animation ? slotsOf('animation', animation) : []),
    ]);
  }
  return layouts.get(key) as readonly Slot[];
}

// Every column starts on a multiple of 8 bytes, which suits an array of any kind. Long ones have a gap after them, since
// columns that lie a whole number of pages apart push each other out of the CPU's cache.
export function columnBytes(kind: ArrayKind, rows: number): number {
  return Math.ceil((ARRAY_TYPES[kind].BYTES_PER_ELEMENT * rows) / 8) * 8 + (rows < 256 ? 0 : 192);
}

export function openSection(buffer: ArrayBuffer, { offset, rows, signatures, values, stamps }: Section): Placed {
  const groups: Record<string, Record<string, NumberArray>> = {};
  let at = offset;
  for (const { group, field, kind } of layoutOf(signatures)) {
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
  return { whole, stamps, values, space: space.space, now, past, look, animation } as unknown as Placed;
}

/** The index of a column's first row in the view of the whole buffer whose elements have the same size. */
export function startOf(column: NumberArray): number {
  return (column.byteOffset / column.BYTES_PER_ELEMENT) | 0;
}
