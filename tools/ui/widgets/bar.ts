import {
  WIDGET_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type Widget,
  type WidgetOptions,
} from '../layout/widget.ts';
import { clamp, inset, within } from '../model/box.ts';

export interface BarOptions extends WidgetOptions {
  /** On the bar, at the left. */
  readonly label?: string;
  /** On the bar, at the right, such as `'7/10'`. */
  readonly text?: string;
  /** The theme's accent by default. */
  readonly color?: number;
}

const OPTIONS = [...WIDGET_OPTIONS, 'label', 'text', 'color'];

/** Shows how much of `max` there is: health, a load's progress. */
export function bar(value: number, max: number = 1, options: BarOptions = {}): Widget {
  checkArgument('bar()', 'value', value, 'number', 'bar(hero.health, 10)');
  checkArgument('bar()', 'maximum', max, 'number', 'bar(hero.health, 10)');
  checkWidgetOptions('bar()', options, OPTIONS);
  const { label = '', text = '' } = options;
  return {
    kind: 'widget',
    shows: ['bar', String(value), String(max)],
    options,
    measure: ({ theme: { size }, around }) => ({
      width: Math.max(size * 10, around.measureText(`${label} ${text}`).width + 2 * size),
      height: label || text ? size * 1.6 : size * 0.8,
    }),
    place(layout, box) {
      const { colors, border, radius, gap } = layout.theme;
      layout.add({
        ...{ kind: 'bar', label, value, box, options },
        paint(painter) {
          const lane = inset(box, border);
          const share = max > 0 && value > 0 ? clamp(value / max || 0, 0, 1) : 0;
          // What is left never looks like nothing.
          const fill = within(lane, { ...lane, width: share && Math.max(1, Math.round(lane.width * share)) }, 0);
          painter.box('track', 2, box, colors.track);
          painter.box('fill', 3, fill, options.color ?? colors.accent, { radius: Math.max(0, radius - border) });
          painter.text('label', inset(box, gap, 0), label, { outlined: true });
          painter.text('value', inset(box, gap, 0), text, { outlined: true, align: 1 });
        },
      });
    },
  };
}
