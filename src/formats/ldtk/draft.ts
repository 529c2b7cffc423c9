import type { Point } from '../maps/map-types.ts';
import type { Fields } from '../reading/fields.ts';
import type { Files } from '../reading/files.ts';
import type { LdtkTilesets } from './tilesets.ts';

/** A project while its levels are read. */
export interface LdtkDraft {
  readonly files: Files;
  /** The project's. Paths resolve against it, in a level's own file too. */
  readonly url: string;
  readonly tilesets: LdtkTilesets;
  /** The definitions of layers and entities, by uid. */
  readonly definitions: ReadonlyMap<unknown, Fields>;
  /** By iid. */
  readonly levelNames: ReadonlyMap<string, string>;
  /** Of the entities in the levels that are loaded. */
  readonly objectIds: Map<unknown, number>;
  readonly defaultGridSize: number;
  cells: number;
}

export interface LevelDraft {
  readonly project: LdtkDraft;
  readonly name: string;
  /** Where its top left will be in the map. */
  readonly origin: Point;
}
