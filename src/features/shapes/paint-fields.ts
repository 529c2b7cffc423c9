import { f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { Blend } from '../drawing/blend.ts';

/** The fields of every look of one colour. */
export const PAINT_FIELDS = { color: u32(0xffffff), alpha: f32(1), layer: i32(), blend: u8(Blend.normal) };
