import type { Game } from '../../../src/core/game/game.ts';
import { MODIFIERS } from '../../../src/core/input/controls.ts';
import { GameError } from '../../../src/errors/errors.ts';
import {
  MAX_LIST_DEPTH,
  checkedPayload,
  playerEvents,
  type PayloadShape,
} from '../../../src/features/players/payload-shape.ts';
import { ByteReader, ByteWriter } from '../../../src/formats/bytes.ts';
import { clamp, hypot } from '../../../src/math/scalar.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import { POINTER_SLOTS, type ChangePart, type PointerPart } from './change-parts.ts';

export const MAX_CHANGE_BYTES = 3072;
export const MAX_PARTS = 64;
export const MAX_EVENTS = 8;
export const MAX_EVENT_BYTES = 2048;

/** A part's first number is one of these, plus `CODES` times its action, its slot or its place in `OTHERS`. */
const [BUTTON, VALUE, LIFT, REPEAT, STEP, POINT, POINTER, OTHER] = [0, 1, 2, 3, 4, 5, 6, 7];
const CODES = 8;
const OTHERS = ['full', 'padOn', 'padOff', 'cancelDrags', 'captured', 'gone', 'event'] as const;
const KINDS = ['mouse', 'touch', 'pen'] as const;
/** A pointer's flags: three bits of buttons, two of kind, one for the wheel and four of modifiers. */
const [KIND_AT, HAS_WHEEL, MODIFIERS_AT, MAX_FLAGS] = [3, 32, 6, 1023];

/** A side of a stick is a byte from 0 to twice this, so that 0 and ±1 are exact. */
const AXIS_STEPS = 127;
/** A pointer's place is 12 bits a side, of which a quarter lies before the view and at least a quarter after it. */
const [PLACES, FIRST_PLACE] = [4096, -1024];
const [SCALE_PARTS, MAX_SCALE] = [64, 4096];
const [WHEEL_PARTS, MAX_WHEEL] = [4, 32_768];

const steps = (value: number, least: number, most: number): number => clamp(Math.round(value) || 0, least, most);

/** Writes and reads the bytes of one player's change, for one game. */
export class ChangeCodec {
  readonly #game: Game;
  /** The view's pixels from one place of a pointer to the next: a power of two. */
  readonly #pixels: number;

  constructor(game: Game) {
    this.#game = game;
    const side = Math.max(game.view.width, game.view.height);
    let pixels = 1 / 16;
    while ((pixels * PLACES) / 2 < side) pixels *= 2;
    this.#pixels = pixels;
  }

  /** A change is its parts' bytes, one after another. */
  write(part: ChangePart): Uint8Array {
    const writer = new ByteWriter();
    const head = (code: number, argument: number): ByteWriter => writer.whole(argument * CODES + code);
    switch (part.type) {
      case 'hold': {
        const [x, y] = [part.x, part.y].map((side) => steps(side * AXIS_STEPS, -AXIS_STEPS, AXIS_STEPS));
        if (x === AXIS_STEPS && y === 0) return head(BUTTON, part.action).finish();
        head(VALUE, part.action).byte(x + AXIS_STEPS);
        return writer.byte(y + AXIS_STEPS).finish();
      }
      case 'lift':
      case 'repeat':
        return head(part.type === 'lift' ? LIFT : REPEAT, part.action).finish();
      case 'step':
        head(STEP, part.action);
        return writer.byte(3 * Math.sign(part.y) + Math.sign(part.x) + 4).finish();
      case 'point':
        return this.#writePlace(head(POINT, part.slot), part).finish();
      case 'pointer':
        return this.#writePointer(head(POINTER, part.slot), part).finish();
    }
    head(OTHER, OTHERS.indexOf(part.type));
    if (part.type === 'gone') writer.byte(part.slot);
    if (part.type === 'event') writer.text(part.event).value(Object.values(part.fields));
    return writer.finish();
  }

  /** Throws a `GameError` for whatever `write` and the limits could not have given. */
  read(bytes: Uint8Array): ChangePart[] {
    const reader = new ByteReader(bytes, "A player's change");
    if (bytes.length === 0) reader.fail('is empty');
    if (bytes.length > MAX_CHANGE_BYTES) reader.fail(`has ${bytes.length} bytes, and may have ${MAX_CHANGE_BYTES}`);
    const parts: ChangePart[] = [];
    let events = 0;
    while (reader.left > 0) {
      const part = this.#readPart(reader);
      if (parts.push(part) > MAX_PARTS) reader.fail(`has more than ${MAX_PARTS} presses, moves and other parts`);
      if (part.type === 'event' && ++events > MAX_EVENTS) reader.fail(`has more than ${MAX_EVENTS} events`);
    }
    return parts;
  }

  shapeOf(event: string): PayloadShape | undefined {
    return playerEvents.in(this.#game.registry).get(event);
  }

  #readPart(reader: ByteReader): ChangePart {
    const head = reader.whole();
    const [code, argument] = [head % CODES, Math.floor(head / CODES)];
    if (code === OTHER) return this.#readOther(reader, argument);
    if (code === POINT || code === POINTER) {
      const slot = this.#checkSlot(reader, argument);
      return code === POINT ? { type: 'point', slot, ...this.#readPlace(reader) } : this.#readPointer(reader, slot);
    }
    const action = argument;
    const { size } = this.#game.input.actions;
    if (action >= size) reader.fail(`names action ${action}, and the game has ${size}`);
    if (code === BUTTON) return { type: 'hold', action, x: 1, y: 0 };
    if (code === LIFT || code === REPEAT) return { type: code === LIFT ? 'lift' : 'repeat', action };
    if (code === STEP) {
      const way = reader.whole(8);
      return { type: 'step', action, x: (way % 3) - 1, y: Math.floor(way / 3) - 1 };
    }
    const [x, y] = [reader.byte() - AXIS_STEPS, reader.byte() - AXIS_STEPS];
    const length = Math.max(AXIS_STEPS, hypot(x, y));
    // Rounding each side can lengthen a value, but by less than one step.
    if (length >= AXIS_STEPS + 1) reader.fail('has a value longer than 1');
    return { type: 'hold', action, x: x / length, y: y / length };
  }

  #readOther(reader: ByteReader, index: number): ChangePart {
    const type = OTHERS[index] ?? reader.fail('has a part of an unknown kind');
    if (type === 'gone') return { type, slot: this.#checkSlot(reader, reader.byte()) };
    if (type !== 'event') return { type };
    const { left } = reader;
    const event = reader.text(MAX_EVENT_BYTES);
    const shape = this.shapeOf(event) ?? reader.fail('has an event that is no playerEvent() of this game');
    const keys = Object.keys(shape);
    const values = reader.value(MAX_LIST_DEPTH);
    if (left - reader.left >= MAX_EVENT_BYTES) reader.fail(`has an event of more than ${MAX_EVENT_BYTES} bytes`);
    if (!Array.isArray(values) || values.length !== keys.length)
      throw new GameError(`A player's change has other fields than player event "${event}".`);
    const given = Object.fromEntries(keys.map((key, at) => [key, values[at] as unknown]));
    return { type, event, fields: checkedPayload(event, shape, given) };
  }

  #checkSlot(reader: ByteReader, slot: number): number {
    if (!this.#game.input.pointer) reader.fail('has a pointer, and the game follows none');
    return slot < POINTER_SLOTS ? slot : reader.fail(`has more than ${POINTER_SLOTS} pointers`);
  }

  #writePlace(writer: ByteWriter, { x, y }: Vec2): ByteWriter {
    // Rounded down, so that a pointer on the view's last pixel stays inside it.
    const [across, down] = [x, y].map((side) => steps(Math.floor(side / this.#pixels) - FIRST_PLACE, 0, PLACES - 1));
    writer.byte(across & 255).byte(down & 255);
    return writer.byte((across >> 8) | ((down >> 8) << 4));
  }

  #readPlace(reader: ByteReader): Vec2 {
    const [across, down, high] = [reader.byte(), reader.byte(), reader.byte()];
    const side = (low: number, top: number): number => ((low | (top << 8)) + FIRST_PLACE) * this.#pixels;
    return { x: side(across, high & 15), y: side(down, high >> 4) };
  }

  #writePointer(writer: ByteWriter, part: PointerPart): ByteWriter {
    const { buttons, kind, wheel } = part;
    const modifiers = MODIFIERS.reduce((bits, name, at) => bits | (Number(part.modifiers.includes(name)) << at), 0);
    const kindBits = Math.max(0, KINDS.indexOf(kind)) << KIND_AT;
    writer.whole((buttons & 7) | kindBits | (wheel ? HAS_WHEEL : 0) | (modifiers << MODIFIERS_AT));
    writer.whole(steps(part.scale * SCALE_PARTS, 1, MAX_SCALE) - 1);
    for (const side of wheel ? [wheel.x, wheel.y] : []) writer.signed(steps(side * WHEEL_PARTS, -MAX_WHEEL, MAX_WHEEL));
    return this.#writePlace(writer, part);
  }

  #readPointer(reader: ByteReader, slot: number): PointerPart {
    const flags = reader.whole(MAX_FLAGS);
    const kind = KINDS[(flags >> KIND_AT) & 3] ?? reader.fail('has a pointer of an unknown kind');
    const modifiers = MODIFIERS.filter((_, at) => flags & (1 << (MODIFIERS_AT + at)));
    const scale = (reader.whole(MAX_SCALE - 1) + 1) / SCALE_PARTS;
    const turn = (): number => reader.signed(MAX_WHEEL) / WHEEL_PARTS;
    const wheel = flags & HAS_WHEEL ? { wheel: { x: turn(), y: turn() } } : {};
    return { type: 'pointer', slot, kind, buttons: flags & 7, modifiers, scale, ...wheel, ...this.#readPlace(reader) };
  }
}
