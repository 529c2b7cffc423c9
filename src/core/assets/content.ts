import type { Atlas } from '../../formats/atlas/atlas-types.ts';
import type { TileMap } from '../../formats/maps/map-types.ts';
import type { SolidBox } from '../../formats/maps/solid-boxes.ts';

/** A map with its solid tiles, which are merged in the loader so that no tick waits for that. */
export interface MapContent {
  readonly map: TileMap;
  readonly solids: readonly SolidBox[];
}

export type PictureContent =
  { readonly atlas: Atlas } | { readonly size: { readonly width: number; readonly height: number } };

/** What the simulation can know of an asset. A bitmap font is a `value`. Other fonts and sounds have nothing. */
export type Content = MapContent | PictureContent | { readonly value: unknown } | undefined;

/** The images and atlases that are loaded, by their ids. */
export type Pictures = Readonly<Record<number, PictureContent | undefined>>;
