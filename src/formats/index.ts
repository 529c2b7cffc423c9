// This brings in the parsers, so import it dynamically. The types, the geometry and `solidBoxes` need none of them.
export { readAtlas } from './atlas/read-atlas.ts';
export { describeFile, type FileDescription, type FileSummary } from './describe.ts';
export { FileError, type FilePlace } from './file-error.ts';
export { LIMITS } from './limits.ts';
export type { Fetch } from './reading/fetch.ts';
export type { ReadOptions } from './reading/files.ts';
export { readJson } from './reading/json.ts';
export { decodeText, refuseStandIn } from './reading/text.ts';
export { readMap } from './tiled/read-map.ts';
