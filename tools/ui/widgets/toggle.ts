import {
  CONTROL_OPTIONS,
  checkArgument,
  checkWidgetOptions,
  type ControlOptions,
  type Widget,
} from '../layout/widget.ts';
import { inset, within } from '../model/box.ts';
import { labelledControl } from './labelled-control.ts';

/** A switch. It shows `on`, and leaves the change to `onChange`. */
export function toggle(
  label: string,
  on: boolean,
  onChange: (on: boolean) => void,
  options: ControlOptions = {},
): Widget {
  const example = "toggle('Shake', settings.shake, (on) => (settings.shake = on))";
  checkArgument('toggle()', 'label', label, 'string', example);
  checkArgument('toggle()', 'handler', onChange, 'function', example);
  checkWidgetOptions('toggle()', options, CONTROL_OPTIONS);
  return labelledControl('toggle', label, options, {
    shows: [Boolean(on)],
    width: ({ theme }) => theme.size * 2.3,
    place: ({ theme: { size, colors, radius, border } }, box) => ({
      value: Boolean(on),
      control: { press: (link) => (link.sound('confirm'), onChange(!on)) },
      paint(painter) {
        const track = within(box, { width: box.width, height: Math.round(size * 1.2) }, 1);
        const lane = inset(track, border + Math.floor(size / 16));
        const round = { radius: radius && size };
        painter.box('track', 2, track, on ? colors.accent : colors.track, round);
        const knob = within(lane, { width: lane.height, height: lane.height }, on ? 1 : 0);
        painter.box('knob', 4, knob, on ? colors.panel : colors.muted, round);
      },
    }),
  });
}
