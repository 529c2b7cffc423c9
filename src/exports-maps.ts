export { ldtkMap } from './features/tile-maps/tile-map.ts';
export type { LoadedMap } from './formats/maps/loaded-map.ts';
export type { LdtkMapOptions, TiledMapOptions } from './formats/maps/map-options.ts';
