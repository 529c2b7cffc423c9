import { OnScreen, type Entity, type Part, type Readable, type UpdaterContext } from '../../../src/index.ts';
import { LAYERS_A_WIDGET, Painter } from '../layout/painter.ts';
import type { Box } from '../model/box.ts';
import { MenuPart } from '../model/state.ts';
import type { OpenMenu } from './open-menu.ts';

export interface Presentation {
  readonly layer: number;
  readonly highlighted: string | null;
  /** The whole view, if it is darkened. */
  readonly dimmed: Box | undefined;
}

export function drawingsOf(menu: OpenMenu, { layer, highlighted, dimmed }: Presentation): Map<string, Part[]> {
  const { layout, memory, state } = menu;
  const painter = new Painter(layout.theme);
  if (dimmed) {
    painter.begin('', layer);
    painter.box('dim', 0, dimmed, 0, { radius: 0, alpha: 0.55 });
    painter.stopPointers(dimmed);
  }
  const takesPointers = layout.placed.some(({ control }) => control);
  for (const item of layout.placed) {
    if (!item.visible) continue;
    painter.begin(item.id, layer + item.depth * LAYERS_A_WIDGET, item.options?.disabled);
    if (takesPointers && item.solid && !item.enclosed) painter.stopPointers(item.box);
    item.paint?.(painter, {
      focused: item.id === highlighted,
      pressed: state.pointer === 'pressing' && item.id === memory.press?.id,
      editing: item.id === memory.edit?.id ? menu.editing : 'nothing',
    });
  }
  return painter.drawings;
}

export interface Drawn {
  readonly name: string;
  readonly entities: readonly Entity[];
  readonly parts: Readable<typeof MenuPart>;
  /** What a new entity gets too. */
  readonly more: readonly Part[];
}

/** Spawns, changes and despawns just the entities that differ from the drawings, and tells whether any did. */
export function reconcile(
  { name, entities, parts, more }: Drawn,
  drawings: Map<string, Part[]>,
  context: UpdaterContext,
): boolean {
  const existing = new Map(entities.map((entity) => [parts.key[entity], entity]));
  let changed = false;
  for (const [key, drawing] of drawings) {
    const entity = existing.get(key);
    existing.delete(key);
    const look = JSON.stringify(drawing.map(({ values }) => values));
    if (entity !== undefined && parts.look[entity] === look) continue;
    changed = true;
    if (entity === undefined) context.spawn(...drawing, OnScreen(), MenuPart({ menu: name, key, look }), ...more);
    else context.add(entity, ...drawing, MenuPart({ menu: name, key, look }));
  }
  for (const entity of existing.values()) context.despawn(entity);
  return changed || existing.size > 0;
}
