import type { Vec2 } from '../../../../src/math/types.ts';
import type { RawInput } from '../../../protocol/input.ts';
import type { ControlElement } from './elements.ts';

const AT_REST = { x: 0, y: 0 };
/** The share of a stick's radius at which its value is 1. A thumb need not go to the very rim. */
const TRAVEL = 0.7;
/** CSS pixels beyond its button at which a finger still holds it. */
const SLACK = 10;

interface Finger {
  /** None while one that began on a button is between buttons. */
  on: ControlElement | undefined;
  value: Vec2;
}

function stickValue({ element, control: { deadZone } }: ControlElement, { clientX, clientY }: PointerEvent): Vec2 {
  const { left, top, width, height } = element.getBoundingClientRect();
  const [x, y] = [(2 * (clientX - left)) / width - 1, (2 * (clientY - top)) / height - 1];
  const length = Math.hypot(x, y);
  if (!(length / TRAVEL > deadZone)) return AT_REST;
  const strength = Math.min(1, (length / TRAVEL - deadZone) / (1 - deadZone));
  // Rounding keeps a recording small.
  const part = (value: number): number => Math.round((128 * value * strength) / length) / 128 || 0;
  return { x: part(x), y: part(y) };
}

/** Follows each finger that began on a control. One on a stick stays with it, and one on a button can slide to another. */
export class Fingers {
  readonly #all: readonly ControlElement[];
  readonly #send: (event: RawInput) => void;
  readonly #fingers = new Map<number, Finger>();
  readonly #told = new Map<ControlElement, Vec2>();

  constructor(all: readonly ControlElement[], send: (event: RawInput) => void) {
    this.#all = all;
    this.#send = send;
  }

  down(event: PointerEvent, on: ControlElement): void {
    this.#fingers.set(event.pointerId, { on, value: on.knob ? stickValue(on, event) : { x: 1, y: 0 } });
    this.#tell();
  }

  move(event: PointerEvent): void {
    const finger = this.#fingers.get(event.pointerId);
    if (!finger) return;
    if (finger.on?.knob) finger.value = stickValue(finger.on, event);
    else finger.on = this.#buttonAt(event, finger.on);
    this.#tell();
  }

  /** Lets go of the fingers that are picked. They do nothing more until they touch again. */
  release(picks: (id: number, on: ControlElement | undefined) => boolean): void {
    for (const [id, { on }] of this.#fingers) if (picks(id, on)) this.#fingers.delete(id);
    this.#tell();
  }

  #buttonAt({ clientX, clientY }: PointerEvent, held: ControlElement | undefined): ControlElement | undefined {
    const isUnder = ({ element }: ControlElement, slack: number): boolean => {
      const { left, right, top, bottom, width } = element.getBoundingClientRect();
      return width > 0 && Math.max(left - clientX, clientX - right, top - clientY, clientY - bottom) <= slack;
    };
    if (held && isUnder(held, 0)) return held;
    const other = this.#all.findLast((each) => !each.knob && isUnder(each, 0));
    return other ?? (held && isUnder(held, SLACK) ? held : undefined);
  }

  #tell(): void {
    const fingers = [...this.#fingers.values()];
    for (const each of this.#all) {
      const finger = fingers.find(({ on }) => on === each);
      const [{ x, y }, told] = [finger?.value ?? AT_REST, this.#told.get(each) ?? AT_REST];
      each.element.toggleAttribute('data-down', finger !== undefined);
      if (x === told.x && y === told.y) continue;
      this.#told.set(each, { x, y });
      if (each.knob) each.knob.style.translate = `${x * 70}% ${y * 70}%`;
      this.#send({ type: 'touch', name: each.control.name, x, y });
    }
  }
}
