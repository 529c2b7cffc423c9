// This brings in the parsers, so import it dynamically. The types, the geometry and `solidBoxes` need none of them.
export { readAtlas } from './atlas/read-atlas.ts';
export { describeFile } from './any-file/describe-file.ts';
export type { Fetch } from './reading/fetch.ts';
export { readJson } from './reading/json.ts';
export { readMap } from './tiled/read-tiled.ts';
