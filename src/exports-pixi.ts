export { Fade, Flash } from './features/cameras/fade.ts';
export { drawn } from './features/drawing/drawn.ts';
export { LayerRange } from './features/drawing/layer-range.ts';
