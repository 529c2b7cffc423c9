import type { Layout } from '../layout/layout.ts';
import {
  CONTROL_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { inset, within } from '../model/box.ts';
import type { Picture } from '../model/theme.ts';
import { checkPicture, iconSize } from './icon.ts';
import { shareOf, type TextSide } from './label.ts';
import { sidePadding } from './labelled-control.ts';

export interface ButtonOptions extends ControlOptions {
  readonly icon?: Picture;
  /** At the right: a count, a price, a date. */
  readonly detail?: string | number;
  /** Left with an icon or a detail, and else the centre. */
  readonly align?: TextSide;
}

const OPTIONS = [...CONTROL_OPTIONS, 'icon', 'detail', 'align'];

/** Calls `onPress` when it is clicked, tapped or confirmed. */
export function button(label: string, onPress: () => void, options: ButtonOptions = {}): Widget {
  const example = "button('Play', () => context.switchScene('level'))";
  checkArgument('button()', 'label', label, 'string', example);
  checkArgument('button()', 'handler', onPress, 'function', example);
  checkWidgetOptions('button()', options, OPTIONS);
  const { icon } = options;
  checkPicture('`icon` of button()', icon);
  const detail = String(options.detail ?? '');
  const align = shareOf('button()', options.align ?? (icon || detail ? 'left' : 'center'));
  const iconRoom = ({ theme }: Layout): number => (icon ? iconSize(theme) + (label ? theme.gap : 0) : 0);
  const detailRoom = ({ theme, around }: Layout): number => (detail ? around.measureText(detail).width + theme.gap : 0);
  return {
    kind: 'widget',
    shows: ['button', label, detail],
    options,
    measure(layout) {
      const { controlHeight: height, measureText } = layout.around;
      const content = iconRoom(layout) + measureText(label).width + detailRoom(layout);
      return { width: Math.max(height, content + (label || detail ? 2 * sidePadding(layout.theme) : 0)), height };
    },
    place(layout, box) {
      const { theme } = layout;
      layout.add({
        ...{ kind: 'button', label, value: options.detail, box, options, solid: true },
        control: { press: (link) => (link.sound('confirm'), onPress()) },
        paint(painter, look) {
          const inner = inset(box, Math.min(sidePadding(theme), Math.floor(box.width / 8)), 0);
          const [left, right] = [iconRoom(layout), Math.min(detailRoom(layout), inner.width * 0.6)];
          painter.control(box, look);
          if (icon) {
            const size = { width: iconSize(theme), height: iconSize(theme) };
            painter.picture('icon', 2, within(inner, size, label || detail ? 0 : 0.5), { ...icon, border: 0 });
          }
          painter.text('label', { ...inner, x: inner.x + left, width: inner.width - left - right }, label, { align });
          const side = within(inner, { ...inner, width: right - theme.gap }, 1);
          painter.text('detail', side, detail, { align: 1, color: theme.colors.muted });
        },
      });
    },
  };
}
