import { GameError } from '../../../src/errors/errors.ts';
import type { Layout } from '../layout/layout.ts';
import {
  CONTROL_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { clamp, inset, within } from '../model/box.ts';
import { labelledControl } from './labelled-control.ts';

export interface SliderOptions extends ControlOptions {
  /** 0 and 1 by default. */
  readonly min?: number;
  readonly max?: number;
  /** A twentieth of the range by default. */
  readonly step?: number;
  /** The text beside it. By default a percentage from 0 to 1, and else the number. */
  readonly format?: (value: number) => string;
}

const OPTIONS = [...CONTROL_OPTIONS, 'min', 'max', 'step', 'format'];

/** Three steps of 0.1 make 0.3. */
const tidy = (value: number): number => Math.round(value * 1e9) / 1e9;

/** A number in a range, set by left and right or by a drag. */
export function slider(
  label: string,
  value: number,
  onChange: (value: number) => void,
  options: SliderOptions = {},
): Widget {
  const example = "slider('Music', volume.music, (value) => (volume.music = value))";
  checkArgument('slider()', 'label', label, 'string', example);
  checkArgument('slider()', 'value', value, 'number', example);
  checkArgument('slider()', 'handler', onChange, 'function', example);
  checkWidgetOptions('slider()', options, OPTIONS);
  const { min = 0, max = 1, step = (max - min) / 20 } = options;
  const { format = (each) => (min === 0 && max === 1 ? `${Math.round(each * 100)}%` : String(tidy(each))) } = options;
  if (!(max > min && step > 0)) {
    throw new GameError(
      `The slider "${label}" goes from ${min} to ${max} by ${step}.\nMake \`max\` more than \`min\`, and \`step\` more than 0.`,
    );
  }
  const set = (steps: number): void => {
    const next = clamp(tidy(min + steps * step), min, max);
    if (next !== value) onChange(next);
  };
  const text = format(value);
  const ends = [min, max, max - step].map((each) => format(tidy(each)));
  const textRoom = ({ around, theme }: Layout): number =>
    Math.ceil(Math.max(...ends.map((each) => around.measureText(each).width)) + theme.size / 2);
  return labelledControl('slider', label, options, {
    shows: [String(value), text, ends],
    fills: true,
    width: (layout) => layout.theme.size * 8 + textRoom(layout),
    place(layout, box) {
      const { size, colors, radius } = layout.theme;
      const lane = { ...box, width: Math.max(0, box.width - textRoom(layout)) };
      const travel = inset(lane, Math.round(size / 2), 0);
      const steps = tidy((clamp(value, min, max) - min) / step);
      return {
        value,
        control: {
          adjust: (by) => set(by > 0 ? Math.floor(steps) + 1 : Math.ceil(steps) - 1),
          handle: {
            // A finger on the knob at an end of its track may well land beside it.
            box: inset(lane, -size / 2, 0),
            ends: [travel.x, travel.x + travel.width],
            slide({ x }) {
              const share = (x - travel.x) / Math.max(1, travel.width);
              set((share >= 1 ? Math.ceil : Math.round)((share * (max - min)) / step));
            },
          },
        },
        paint(painter, { focused }) {
          const share = clamp((value - min) / (max - min), 0, 1);
          const track = within(travel, { width: travel.width, height: Math.max(2, Math.round(size / 3)) }, 0);
          painter.box('track', 2, track, colors.track);
          painter.box('fill', 3, { ...track, width: Math.round(track.width * share) }, colors.accent);
          painter.box('knob', 4, within(lane, { width: size, height: size }, share), colors.text, {
            radius: radius && size,
          });
          const side = within(box, { ...box, width: textRoom(layout) }, 1);
          painter.text('value', side, text, { align: 1, color: focused ? colors.text : colors.muted });
        },
      };
    },
  });
}
