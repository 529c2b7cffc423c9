import { bool, component, data, drawn, f32, i32, ref, u32, u8 } from 'stagecue';

/** A square of 20, made anew for each colour. */
export const Block = drawn(component('Block', { color: u32(0xff0000), layer: i32(), alpha: f32(1), ySort: bool() }));
/** A polygon that is updated in place. A bar under it grows by a pixel with each update. */
export const Plot = drawn(component('Plot', { points: data<number[]>([]) }));
export const Banner = drawn(component('Banner', { image: u32() }));
export const Porthole = drawn(component('Porthole'));
export const Caption = drawn(component('Caption', { value: data('') }));
export const Tether = drawn(component('Tether', { to: ref() }));
/** Throws at the step of that number. */
export const Faulty = drawn(component('Faulty', { step: u8() }));
export const FAULTY_STEPS = ['none', 'create', 'update', 'frame', 'pane', 'render', 'result', 'filter'] as const;

/** Makes the wrong call of that number. */
export const Misuse = drawn(component('Misuse', { call: u8() }));

export const Invert = drawn(component('Invert', { on: bool(true), resolution: f32(1) }));
export const Outline = drawn(component('Outline', { thickness: f32(2), color: u32(0x00ff00) }));
export const Frosted = drawn(component('Frosted'));
export const Hole = drawn(component('Hole', { size: f32(10) }));
