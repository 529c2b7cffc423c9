import { builtIn } from '../../core/definitions/built-ins.ts';
import { component, type Row } from '../../core/definitions/component.ts';
import { data } from '../../core/definitions/data-field.ts';
import { bool, f32, i32, u32, u8 } from '../../core/definitions/field.ts';
import { usedTable } from '../../core/world/find-table.ts';
import type { Table } from '../../core/world/table.ts';
import { mapRows } from '../drawing/copy-rows.ts';
import { defineLook } from '../drawing/look.ts';
import { EFFECT_FIELDS } from './effect-fields.ts';
import type { RichText } from './layout/runs.ts';
import { TextAlign } from './text-align.ts';
import { TEXT_LOOK } from './text.ts';

/** Wraps, decorates and reveals the `Text` of its entity. */
export const TextStyle = builtIn(
  component('TextStyle', {
    /** Unless empty, shown in place of `Text.value`. Make them with `rich`. */
    runs: data<RichText>([]),
    /** Lines wrap to stay within it. 0 is no limit. */
    width: f32(),
    /** What is beyond them gives way to an ellipsis. 0 is no limit. */
    maxLines: u32(),
    /** Makes the text smaller, down to half, before it is cut. Without `maxLines`, before it wraps. */
    shrink: bool(),
    align: u8(TextAlign.auto),
    /** Times `Text.size`. 0 is the font's own. */
    lineHeight: f32(),
    ...EFFECT_FIELDS,
    /** The colour of a rectangle behind the lines. Below 0 there is none. */
    backdrop: i32(-1),
    backdropAlpha: f32(1),
    /** How far the backdrop reaches beyond the lines. */
    paddingX: f32(),
    paddingY: f32(),
    /** How many letters show, as `countLetters` counts them. Below 0, all. The lines stay where the whole text has them. */
    reveal: f32(-1),
  }),
);

export type StyleValues = Readonly<Omit<Row<typeof TextStyle.fields>, 'entity'>>;

function styleOf({ fields }: Table, entity: number): StyleValues {
  const style: Record<string, unknown> = {};
  for (const { name, kind, storage } of fields) {
    if (kind === 'data') style[name] = storage.now.value.get(entity);
    else style[name] = kind === 'bool' ? storage.now.array[entity] !== 0 : storage.now.array[entity];
  }
  return style as StyleValues;
}

// It takes the place of the plain look, so that a game without styles downloads nothing of them.
defineLook({
  ...TEXT_LOOK,
  values(placed, world) {
    const table = usedTable(world, TextStyle);
    const style = table ? mapRows(placed, (entity) => (table.has(entity) ? styleOf(table, entity) : undefined)) : [];
    return { ...TEXT_LOOK.values(placed), style };
  },
});
