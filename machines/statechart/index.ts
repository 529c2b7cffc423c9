export { statechart } from './statechart.ts';
export type { EntityStatechart, StatePath, StoreStatechart } from './types.ts';
