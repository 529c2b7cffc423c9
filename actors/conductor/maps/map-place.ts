import { forEachBit } from '../../../src/core/world/bits.ts';
import type { Column } from '../../../src/core/world/column.ts';
import { usedTable } from '../../../src/core/world/find-table.ts';
import type { Side } from '../../../src/core/world/keys.ts';
import type { World } from '../../../src/core/world/world.ts';
import type { MapPlace } from '../../../src/features/tile-maps/cells/map-keys.ts';
import { TileMap } from '../../../src/features/tile-maps/tile-map.ts';
import { Transform } from '../../../src/features/transform/transform.ts';

const AT_ORIGIN: MapPlace = { x: 0, y: 0, rotation: 0, scaleX: 1, scaleY: 1, solid: '' };

const POSE = ['x', 'y', 'rotation', 'scaleX', 'scaleY'] as const;

/** Makes a search for where a map is: at the first of its `owners`, or else of the entities that show it. */
export function watchPlace(
  world: World,
  id: number,
  side: Side,
  owners: () => readonly { readonly entity: number; readonly map: number; readonly solid: string }[],
): () => MapPlace {
  let [place, shownAt, showing] = [AT_ORIGIN, -1, [] as number[]];
  return () => {
    const shown = usedTable(world, TileMap);
    if (!shown) return place;
    if (shownAt !== shown.members[side].version) {
      showing = [];
      forEachBit(shown.members[side].array, (entity) => showing.push(entity));
      shownAt = shown.members[side].version;
    }
    const ids = shown.storage<Column>('map')[side].array;
    const own = showing.filter((each) => ids[each] === id);
    const owner = owners().find(({ entity }) => own.includes(entity));
    const entity = owner?.entity ?? own.at(0);
    const transform = world.table(Transform);
    const pose = POSE.map((field) =>
      entity === undefined ? AT_ORIGIN[field] : transform.storage<Column>(field)[side].array[entity],
    );
    const solid = owner?.solid ?? '';
    if (solid === place.solid && POSE.every((field, at) => Object.is(place[field], pose[at]))) return place;
    const [x, y, rotation, scaleX, scaleY] = pose;
    return (place = { x, y, rotation, scaleX, scaleY, solid });
  };
}
