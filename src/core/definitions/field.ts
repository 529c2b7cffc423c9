import type { Entity } from '../values/entity.ts';

export type NumberKind = 'f32' | 'f64' | 'i32' | 'u32' | 'u8';
export type FieldKind = NumberKind | 'bool' | 'ref' | 'data';

/** One field of a component: how it is stored, and the value it starts with. */
export interface Field<Kind extends FieldKind = FieldKind, Value = unknown> {
  readonly kind: Kind;
  readonly initial: Value;
}

export type Fields = Readonly<Record<string, Field>>;

export const FIELD_KINDS: readonly FieldKind[] = ['f32', 'f64', 'i32', 'u32', 'u8', 'bool', 'ref', 'data'];

/** A 32-bit float: about 7 digits. */
export function f32(initial: number = 0): Field<'f32', number> {
  return { kind: 'f32', initial };
}

/** A 64-bit float: any JavaScript number. */
export function f64(initial: number = 0): Field<'f64', number> {
  return { kind: 'f64', initial };
}

/** A signed 32-bit integer. */
export function i32(initial: number = 0): Field<'i32', number> {
  return { kind: 'i32', initial };
}

/** An unsigned 32-bit integer. */
export function u32(initial: number = 0): Field<'u32', number> {
  return { kind: 'u32', initial };
}

/** An integer from 0 to 255. */
export function u8(initial: number = 0): Field<'u8', number> {
  return { kind: 'u8', initial };
}

/** True or false. Its column holds 1 or 0. */
export function bool(initial: boolean = false): Field<'bool', boolean> {
  return { kind: 'bool', initial };
}

/** Another entity, or null. Reads as null once that entity is despawned, even if its slot is reused. */
export function ref(): Field<'ref', Entity | null> {
  return { kind: 'ref', initial: null };
}
