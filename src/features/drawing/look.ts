import { builtIn } from '../../core/definitions/built-ins.ts';
import type { AnyComponent } from '../../core/definitions/component.ts';
import { ExtensionPoint } from '../../core/definitions/extension-point.ts';
import { registry } from '../../core/definitions/registry.ts';
import type { DataRows } from '../../core/values/patches.ts';
import type { Tree } from '../../core/world/tree.ts';
import type { World } from '../../core/world/world.ts';
import { mapRows } from './copy-rows.ts';
import type { Section } from './draw-list.ts';
import type { PlacedEntities } from './placed-entities.ts';

/** A component that is drawn at its entity's `Transform`: a feature's part of the draw list. */
export interface Look {
  /** What the renderer knows its section by. */
  readonly name: string;
  readonly component: AnyComponent;
  /** The name of a built-in component whose columns follow the look's own, in a game that uses it. */
  readonly animatedBy?: string;
  /** A plain value for each row, of what does not fit in a column. */
  values?(placed: PlacedEntities | undefined, world: World): Section['values'];
}

export const looks = new ExtensionPoint<Look>('looks');

export function defineLook(look: Look): void {
  builtIn(look.component);
  looks.add(look.name, look);
  registry.onLateFeature?.(look.name);
}

/** A `data` field's value for each row. */
export function dataRows<T>(placed: PlacedEntities | undefined, field: string, convert: (value: unknown) => T): T[] {
  const values = placed?.table.storage<Tree<DataRows>>(field).now.value;
  return mapRows(placed, (entity) => convert(values?.get(entity)));
}
