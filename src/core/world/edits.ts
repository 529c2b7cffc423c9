import type { Entity } from '../values/entity.ts';
import { isAlive, referTo } from './reference.ts';
import type { World } from './world.ts';

/** The event that carries an edit made from outside the game, so that it is recorded like any other input. */
export const EDIT = 'stagecue:edit';

export type Edit = { readonly value: unknown } & (
  | { readonly entity: Entity; readonly component: string; readonly field: string }
  | { readonly store: string; readonly key: string }
);

function apply(world: World, edit: Edit): void {
  const { value } = edit;
  if ('store' in edit) {
    const tree = world.stores.get(edit.store);
    if (tree && Object.hasOwn(tree.now.value, edit.key)) tree.now.patch([{ op: 'replace', path: [edit.key], value }]);
    return;
  }
  const table = world.tables.get(edit.component);
  const field = table?.has(edit.entity) ? table.fields.find(({ name }) => name === edit.field) : undefined;
  if (field?.kind === 'data') return field.storage.now.patch([{ op: 'replace', path: [edit.entity], value }]);
  if (!field) return;
  const generations = world.slots.generations.now.array;
  const target = typeof value === 'number' && isAlive(generations, value) ? referTo(generations, value) : 0;
  field.storage.now.array[edit.entity] = field.kind === 'ref' ? target : Number(value);
  field.storage.markWritten();
}

/** Makes the step that applies edits. One whose entity or field is gone by then is dropped. */
export function createEditStep(world: World): () => void {
  const edits = world.eventLists(EDIT);
  return () => {
    for (const edit of edits.now.value.late) apply(world, edit as Edit);
    world.did?.('inspector');
  };
}
