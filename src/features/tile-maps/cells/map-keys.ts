import type { Asset } from '../../../core/assets/asset.ts';

/** Where a map is in the world, and which of its tiles are solid. */
export interface MapPlace {
  readonly x: number;
  readonly y: number;
  readonly rotation: number;
  readonly scaleX: number;
  readonly scaleY: number;
  /** A table of solid tiles, or empty if the tiles' properties say. */
  readonly solid: string;
}

type Named = Pick<Asset, 'name'>;

/** The names under which the pieces of a map are known in every thread. Only `cells` is state; saved games hold its name. */
export const mapKeys = {
  cells: ({ name }: Named): string => `tiles of ${name}`,
  content: ({ name }: Named): string => `file of map ${name}`,
  place: ({ name }: Named): string => `place of map ${name}`,
};
