import type { TouchControl } from '../../../../src/features/touch/layout.ts';
import type { TouchAnchor } from '../../../../src/features/touch/options.ts';

export interface ControlElement {
  readonly control: TouchControl;
  readonly element: HTMLElement;
  /** A stick's. */
  readonly knob: HTMLElement | undefined;
}

function make(part: string, parent?: HTMLElement): HTMLElement {
  const element = document.createElement('div');
  element.className = `stagecue-touch${part}`;
  parent?.append(element);
  return element;
}

/** Controls line up from their place inwards, and those of a corner wrap at the middle of the screen. */
function layOut({ style }: HTMLElement, anchor: TouchAnchor, alone: boolean): void {
  const side = ['left', 'right'].find((each) => anchor.endsWith(each));
  const end = ['top', 'bottom'].find((each) => anchor.startsWith(each));
  Object.assign(style, {
    flexDirection: side === 'right' ? 'row-reverse' : 'row',
    flexWrap: end === 'bottom' ? 'wrap-reverse' : 'wrap',
    justifyContent: side ? 'flex-start' : 'center',
    alignContent: end ? 'flex-start' : 'center',
    alignItems: end ? 'flex-start' : 'center',
  });
  if (side && !alone) style.setProperty(side === 'right' ? 'left' : 'right', '50%');
}

function createControl(control: TouchControl, group: HTMLElement): ControlElement {
  const { kind, name, label, size, anchor, offset, style } = control;
  const element = make(`-${kind}`, group);
  element.dataset.name = name;
  element.textContent = label;
  element.setAttribute('role', kind === 'button' ? 'button' : 'group');
  // A label of signs alone says nothing to a screen reader.
  element.setAttribute('aria-label', /\p{L}{3}/u.test(label) ? label : name);
  element.style.setProperty('--size', `${size}px`);
  if (offset) {
    const [x, y] = [
      anchor.endsWith('right') ? -offset.x : offset.x,
      anchor.startsWith('bottom') ? -offset.y : offset.y,
    ];
    element.style.translate = `${x}px ${y}px`;
  }
  for (const [property, value] of Object.entries(style)) element.style.setProperty(property, value);
  return { control, element, knob: kind === 'stick' ? make('-knob', element) : undefined };
}

/** The controls' elements, in a layer that is to lie over the safe area. */
export function createElements(controls: readonly TouchControl[]): { layer: HTMLElement; all: ControlElement[] } {
  const layer = make('');
  const groups = new Map<unknown, HTMLElement>();
  const all = controls.map((control) => {
    const key = control.offset ? control : control.anchor;
    const group = groups.get(key) ?? make('-group', layer);
    groups.set(key, group);
    layOut(group, control.anchor, control.offset !== undefined);
    return createControl(control, group);
  });
  return { layer, all };
}
