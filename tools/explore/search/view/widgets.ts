import type { DataRows } from '../../../../src/core/values/patches.ts';
import type { Tree } from '../../../../src/core/world/tree.ts';
import type { Listed } from '../../../ui/model/state.ts';
import type { WorldView } from './world-view.ts';

/** The menus of `stagecue/ui` that no overlay covers. */
export function widgetsIn(view: WorldView): { menu: string; widgets: readonly Listed[] }[] {
  const { tables } = view.world;
  const [menus, covered] = [tables.get('ui:Menu'), tables.get('UnderOverlay')];
  return view.with(menus).flatMap((entity) => {
    const field = (name: string): unknown => menus?.storage<Tree<DataRows>>(name).now.value.get(entity);
    return covered?.has(entity) ? [] : { menu: field('name') as string, widgets: field('widgets') as Listed[] };
  });
}
