import type { LoadedMap } from '../../formats/maps/loaded-map.ts';
import type { TileMap } from '../../formats/maps/map-types.ts';
import { ExtensionPoint } from '../definitions/extension-point.ts';

/** Under `''`, what makes a map's data into what `read` gives. It comes with the functions that define maps. */
export const mapViews = new ExtensionPoint<(map: TileMap) => LoadedMap>('mapViews');
