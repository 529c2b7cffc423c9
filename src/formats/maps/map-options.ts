/** Which part of a world becomes the map. With neither option, all of it does. */
export interface LevelChoice {
  /** One level, with its top left at the map's origin. */
  readonly level?: string;
  /** Several, each at its place in the world. */
  readonly levels?: readonly string[];
}

/** A level of a Tiled world is named by its file, as the world names it. */
export interface TiledMapOptions extends LevelChoice {
  /** The URL of the `.tiled-project`, for the defaults of custom classes. `false` says that there are none. */
  readonly project?: string | URL | false;
}

/** The options of `ldtkMap`. */
export interface LdtkMapOptions extends LevelChoice {
  /** Of a project with several worlds. By default the first, or the one that has the level. */
  readonly world?: string;
  /** Which levels make a whole world, if it has some above others. 0 by default. */
  readonly depth?: number;
  /** What is solid, in place of the default: names of IntGrid layers, values or groups, `'Layer.value'`, or tiles' tags. */
  readonly solid?: readonly string[];
  /** Likewise, what is solid from above only. */
  readonly oneWay?: readonly string[];
  /** The map's cell size, if the layers' differ. By default that of the first IntGrid layer with solid values. */
  readonly gridSize?: number;
}

export type MapOptions = TiledMapOptions & LdtkMapOptions;
