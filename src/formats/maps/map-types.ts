/** A colour is `'#rrggbbaa'`, a file an absolute URL, an object its id, and a class a nested `Properties`. */
export type PropertyValue = string | number | boolean | Properties | readonly PropertyValue[];

export interface Properties {
  readonly [name: string]: PropertyValue;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rect extends Point {
  readonly width: number;
  readonly height: number;
}

export interface Color {
  /** 0xRRGGBB. */
  readonly rgb: number;
  /** From 0 to 1. */
  readonly alpha: number;
}

export interface MapImage {
  readonly url: string;
  /** Its real size. Of an image that is not drawn and did not load, what the map states, or 0. */
  readonly width: number;
  readonly height: number;
  /** Pixels of this 0xRRGGBB colour are drawn as transparent. */
  readonly transparent?: number;
}

/** All that the geometry of a map depends on. */
export interface MapGrid {
  readonly orientation: 'orthogonal' | 'isometric' | 'staggered' | 'hexagonal';
  readonly renderOrder: 'right-down' | 'right-up' | 'left-down' | 'left-up';
  /** In cells, as the file states it. An infinite map has cells outside: see `extent`. */
  readonly width: number;
  readonly height: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly staggerAxis: 'x' | 'y';
  readonly staggerIndex: 'odd' | 'even';
  readonly hexSideLength: number;
  /** In cells: the whole of a finite map, or the chunks of an infinite one. */
  readonly extent: Rect;
}

/** A map of any kind as plain data, with every reference resolved. */
export interface TileMap extends MapGrid {
  readonly url: string;
  readonly class: string;
  readonly infinite: boolean;
  readonly background?: Color;
  /** With the camera's centre at `c`, a layer is moved by `(c - parallaxOrigin) * (1 - layer.parallax)`. */
  readonly parallaxOrigin: Point;
  readonly properties: Properties;
  /** By ascending `firstGid`. */
  readonly tilesets: readonly Tileset[];
  /** Groups flattened, in file order: the first is drawn first. */
  readonly layers: readonly MapLayer[];
  /** What it was made of, if it comes from an LDtk project or a Tiled world. */
  readonly levels?: readonly MapLevel[];
  /** The absolute URL of every image, once. */
  readonly images: string[];
  /** One sentence for each thing that was met and is not supported. */
  readonly unsupported: string[];
}

/** A level of an LDtk project, or a map of a Tiled world. The rectangle is in the pixels of the map that holds it. */
export interface MapLevel extends Rect {
  readonly name: string;
  /** Its top left in the editor's world. */
  readonly worldX: number;
  readonly worldY: number;
  readonly depth: number;
  readonly background?: Color;
  readonly properties: Properties;
  /** The levels that touch it, loaded or not. */
  readonly neighbours: readonly MapNeighbour[];
}

export interface MapNeighbour {
  readonly name: string;
  readonly side: 'n' | 'ne' | 'e' | 'se' | 's' | 'sw' | 'w' | 'nw' | 'above' | 'below' | 'overlap';
}

export interface Tileset {
  /** Its own file, or the map's if it is embedded. */
  readonly url: string;
  readonly name: string;
  readonly class: string;
  readonly firstGid: number;
  readonly tileWidth: number;
  readonly tileHeight: number;
  readonly tileCount: number;
  readonly columns: number;
  readonly margin: number;
  readonly spacing: number;
  /** Absent in a collection, where each tile has its own. */
  readonly image?: MapImage;
  readonly tileOffset: Point;
  /** The point of a tile object that its position names, as shares of its size: (0, 1) is the bottom left. */
  readonly objectAnchor: Point;
  /** Whether a tile layer draws a tile at its own size, or scales it to the cell. */
  readonly renderSize: 'tile' | 'grid';
  readonly fillMode: 'stretch' | 'preserve-aspect-fit';
  readonly properties: Properties;
  /** By id within the tileset, for those tiles that have anything to say. */
  readonly tiles: Readonly<Record<number, Tile | undefined>>;
  /** Absent if it has none. */
  readonly terrainSets?: readonly TerrainSet[];
}

/** Tiled's terrain set, or Wang set: which terrain each of some tiles shows at its edges and corners. */
export interface TerrainSet {
  readonly name: string;
  readonly type: 'corner' | 'edge' | 'mixed';
  readonly terrains: readonly { readonly name: string; readonly probability: number }[];
  readonly tiles: readonly TerrainTile[];
}

export interface TerrainTile {
  /** Within the tileset. */
  readonly id: number;
  /** Eight, clockwise from the top edge: top, top right, right, and so on. 0 is none, and 1 the first of `terrains`. */
  readonly terrains: readonly number[];
  /** The terrain that fills it, where that is stated. Otherwise it is the highest of `terrains`. */
  readonly terrain?: number;
  /** Its weight among the tiles that fit equally. */
  readonly probability: number;
}

export interface Tile {
  readonly id: number;
  readonly class: string;
  readonly properties: Properties;
  /** In a collection: the tile's image, and the part of it that is used. */
  readonly image?: MapImage;
  readonly source?: Rect;
  /** Empty for a still tile. It loops; `duration` is in milliseconds. */
  readonly animation: readonly { readonly gid: number; readonly duration: number }[];
  /** Collision shapes, in pixels from the tile's top left. */
  readonly shapes: readonly MapObject[];
}

/** `offset`, `opacity`, `tint`, `visible`, `parallax` and `properties` include those of the groups around the layer. */
export interface LayerBase {
  readonly id: number;
  readonly name: string;
  readonly class: string;
  /** The names of the groups around it, outermost first. */
  readonly groups: readonly string[];
  readonly offset: Point;
  /** Includes the alpha of the tint. */
  readonly opacity: number;
  /** 0xRRGGBB, to multiply by. */
  readonly tint: number;
  readonly visible: boolean;
  readonly parallax: Point;
  readonly properties: Properties;
}

/** A rectangle of cells. A finite layer has one. */
export interface TileChunk extends Rect {
  /** Row by row: a gid with its flip bits, or 0 for an empty cell. */
  readonly gids: Uint32Array;
}

export interface TileLayer extends LayerBase {
  readonly kind: 'tiles';
  readonly chunks: readonly TileChunk[];
  /** In pixels, if its cells are not the map's. It is then only data: the layers grouped under its name are drawn and collide. */
  readonly cellSize?: number;
}

export interface ObjectLayer extends LayerBase {
  readonly kind: 'objects';
  /** `topdown` draws by ascending y, `index` in file order. */
  readonly drawOrder: 'topdown' | 'index';
  /** In file order. */
  readonly objects: readonly MapObject[];
  /** It holds pictures that fit no cell, and that were no objects in the editor. */
  readonly scenery?: boolean;
}

export interface ImageLayer extends LayerBase {
  readonly kind: 'image';
  /** Its top left is at `offset`. Absent if none was chosen. */
  readonly image?: MapImage;
  readonly repeatX: boolean;
  readonly repeatY: boolean;
}

export type MapLayer = TileLayer | ObjectLayer | ImageLayer;

export interface MapText {
  readonly text: string;
  readonly fontFamily: string;
  readonly pixelSize: number;
  readonly color: Color;
  readonly wrap: boolean;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly underline: boolean;
  readonly strikeout: boolean;
  readonly align: 'left' | 'center' | 'right' | 'justify';
  readonly verticalAlign: 'top' | 'center' | 'bottom';
}

export interface Flips {
  readonly flipH: boolean;
  readonly flipV: boolean;
  /** Swaps x and y, before the other two. On a hexagonal map it is a turn of 60° instead. */
  readonly flipD: boolean;
}

/** An object with its template merged in. A tile object also inherits the class and properties of its tile. */
export interface MapObject extends Flips {
  readonly id: number;
  readonly name: string;
  readonly class: string;
  readonly shape: 'rectangle' | 'ellipse' | 'capsule' | 'point' | 'polygon' | 'polyline' | 'text' | 'tile';
  /** As the file states them: without the layer's offset, and unprojected on an isometric map. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  /** Degrees clockwise about (x, y). */
  readonly rotation: number;
  readonly opacity: number;
  readonly visible: boolean;
  /** Without flip bits; 0 unless the shape is `tile`. */
  readonly gid: number;
  /** Of a polygon or polyline, relative to (x, y). */
  readonly points: readonly Point[];
  readonly text?: MapText;
  /** Of an LDtk entity. */
  readonly tags?: readonly string[];
  /** The name of the one of the map's `levels` that it is in. */
  readonly level?: string;
  readonly properties: Properties;
}

/** A cell that holds a tile. `gid` is without flip bits. */
export interface Cell extends Point, Flips {
  readonly gid: number;
}

/** Takes (x, y) to (a·x + c·y + tx, b·x + d·y + ty). */
export interface Placement {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly tx: number;
  readonly ty: number;
}
