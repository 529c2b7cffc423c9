import type { Layout } from '../layout/layout.ts';
import type { Item } from '../layout/placed.ts';
import type { ControlOptions, Widget } from '../layout/widget.ts';
import { inset, within, type Box } from '../model/box.ts';
import type { WidgetKind } from '../model/state.ts';
import type { Theme } from '../model/theme.ts';

/** What a control has at the right of its label. */
interface ValuePart {
  readonly shows: Widget['shows'];
  width(layout: Layout): number;
  /** It takes the whole of a control that has no label. */
  readonly fills?: boolean;
  place(layout: Layout, box: Box): Pick<Item, 'value' | 'control'> & Required<Pick<Item, 'paint'>>;
}

export const sidePadding = ({ size }: Theme): number => Math.round(size * 0.7);

/** A control with its label at the left and its value at the right. */
export function labelledControl(kind: WidgetKind, label: string, options: ControlOptions, part: ValuePart): Widget {
  const labelWidth = ({ around, theme }: Layout): number => (label ? around.measureText(label).width + theme.size : 0);
  return {
    kind: 'widget',
    shows: [kind, label, part.shows],
    options,
    measure: (layout) => ({
      width: labelWidth(layout) + part.width(layout) + 2 * sidePadding(layout.theme),
      height: layout.around.controlHeight,
    }),
    place(layout, box) {
      const inner = inset(box, sidePadding(layout.theme), 0);
      const room = Math.max(inner.width - labelWidth(layout), inner.width * 0.6);
      const width = Math.ceil(part.fills && !label ? inner.width : Math.min(part.width(layout), room));
      const { paint, ...own } = part.place(layout, within(inner, { width, height: inner.height }, 1));
      layout.add({
        ...{ kind, label, box, options, solid: true, ...own },
        paint(painter, look) {
          painter.control(box, look);
          painter.text('label', { ...inner, width: inner.width - width - layout.theme.gap }, label);
          paint(painter, look);
        },
      });
    },
  };
}
