export { Arc } from './features/shapes/arc.ts';
export { LineCap, LineJoin } from './features/shapes/line-style.ts';
export { Line } from './features/shapes/line.ts';
export { NineSlice } from './features/shapes/nine-slice.ts';
export { Polygon } from './features/shapes/polygon.ts';
export { Polyline } from './features/shapes/polyline.ts';
export { RepeatingSprite } from './features/shapes/repeating-sprite.ts';
export { RoundedRect } from './features/shapes/rounded-rect.ts';
