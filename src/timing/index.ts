export { ChildOf } from '../hierarchy/child-of.ts';
export { SELF } from './announcements.ts';
export type { Easing } from './easings.ts';
export { sequence, together, tween, wait, type Timeline } from './timeline.ts';
export { Timer } from './timer.ts';
export { Tween } from './tween.ts';
