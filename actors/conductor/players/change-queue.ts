import type { Emission } from '../../../src/core/definitions/event.ts';
import type { Game } from '../../../src/core/game/game.ts';
import { EMPTY_FRAME, type InputFrame } from '../../../src/core/input/frame.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { checkedPayload } from '../../../src/features/players/payload-shape.ts';
import type { LocalFrame, PointerReport } from '../../protocol/player-pointers.ts';
import { MAX_CHANGE_BYTES, MAX_EVENTS, MAX_EVENT_BYTES, MAX_PARTS, type ChangeCodec } from './change-codec.ts';
import { POINTER_SLOTS, type ChangePart, type PointerPart } from './change-parts.ts';

const MAX_WAITING_EVENTS = 256;

interface Written {
  readonly part: ChangePart;
  readonly bytes: Uint8Array;
}

const countOf = (list: readonly string[], name: string): number => list.filter((each) => each === name).length;

/** Turns a client's own frames and events into changes. What does not fit into one waits for the next. */
export class ChangeQueue {
  readonly #codec: ChangeCodec;
  readonly #actions: readonly string[];
  /** The frame that the parts made so far add up to. */
  #told: InputFrame = EMPTY_FRAME;
  /** The same for each pointer, by the device's own id. */
  readonly #pointers = new Map<number, PointerPart>();
  #nextSlot = 0;
  #waiting: Written[] = [];

  constructor(game: Game, codec: ChangeCodec) {
    this.#codec = codec;
    this.#actions = [...game.input.actions];
  }

  add(part: ChangePart): void {
    this.#waiting.push({ part, bytes: this.#codec.write(part) });
  }

  addFrame(frame: LocalFrame): void {
    const before = this.#told;
    this.#told = frame;
    for (const name of new Set([...before.held, ...frame.held, ...frame.pressed])) this.#addAction(name, before, frame);
    for (const name of new Set(frame.repeated)) this.add({ type: 'repeat', action: this.#actions.indexOf(name) });
    for (const [name, x, y] of frame.moves) this.add({ type: 'step', action: this.#actions.indexOf(name), x, y });
    const hasPad = frame.gamepads.length > 0;
    if (hasPad !== before.gamepads.length > 0) this.add({ type: hasPad ? 'padOn' : 'padOff' });
    for (const report of frame.reports ?? []) this.#addReport(report);
  }

  addEvent({ event, payload }: Emission): void {
    const shape = this.#codec.shapeOf(event);
    if (!shape) {
      throw new GameError(
        `"${event}" is no player event of this game, and online emit() takes no other.\n` +
          `Define it in the game with playerEvent('${event}', { … }).`,
      );
    }
    const part = { type: 'event', event, fields: checkedPayload(event, shape, payload as object) } as const;
    const bytes = this.#codec.write(part);
    if (bytes.length > MAX_EVENT_BYTES) {
      throw new GameError(
        `Player event "${event}" comes to ${bytes.length} bytes, and one may have ${MAX_EVENT_BYTES}.\nSend less.`,
      );
    }
    if (this.#waiting.filter((each) => each.part.type === 'event').length >= MAX_WAITING_EVENTS) {
      throw new GameError(
        `${MAX_WAITING_EVENTS} player events wait to be sent, and a tick takes ${MAX_EVENTS}.\nEmit fewer.`,
      );
    }
    this.#waiting.push({ part, bytes });
  }

  /** Has the next change tell all that is held, after whatever still waits. */
  resend(): void {
    const { held, gamepads } = this.#told;
    const waiting = this.#waiting.splice(0).filter(({ part }) => part.type !== 'full');
    this.add({ type: 'full' });
    this.#waiting.push(...waiting);
    for (const name of held) this.add(this.#holdOf(name, this.#told));
    if (gamepads.length > 0) this.add({ type: 'padOn' });
    for (const pointer of this.#pointers.values()) this.add(pointer);
  }

  /** Forgets what waits. A watcher's input goes nowhere. */
  clear(): void {
    this.#waiting = [];
  }

  take(): Uint8Array | undefined {
    let [count, length, events] = [0, 0, 0];
    for (const { part, bytes } of this.#waiting) {
      if (part.type === 'event') events++;
      if (count === MAX_PARTS || events > MAX_EVENTS || length + bytes.length > MAX_CHANGE_BYTES) break;
      count++;
      length += bytes.length;
    }
    return count > 0 ? Uint8Array.from(this.#waiting.splice(0, count).flatMap(({ bytes }) => [...bytes])) : undefined;
  }

  #holdOf(name: string, { values }: InputFrame): ChangePart {
    const [, x, y] = values.find(([each]) => each === name) ?? [name, 1, 0];
    return { type: 'hold', action: this.#actions.indexOf(name), x, y };
  }

  /** An action's presses and releases alternate, so their number and its two ends give their order. */
  #addAction(name: string, before: InputFrame, frame: InputFrame): void {
    const hold = this.#holdOf(name, frame);
    const lift = { type: 'lift', action: this.#actions.indexOf(name) } as const;
    const presses = countOf(frame.pressed, name);
    let isHeld = before.held.includes(name);
    for (let press = 0; press < presses; press++, isHeld = true) {
      if (isHeld) this.add(lift);
      this.add(hold);
    }
    if (!frame.held.includes(name)) this.add(lift);
    else if (presses === 0 && !this.#writesAlike(hold, this.#holdOf(name, before))) this.add(hold);
  }

  #addReport(report: PointerReport): void {
    if (report.type === 'cancelDrags') return this.add(report);
    if (report.type === 'pointergone') {
      for (const [id, { slot }] of this.#pointers) {
        if (id !== (report.id ?? id)) continue;
        this.#pointers.delete(id);
        this.add({ type: 'gone', slot });
      }
      return;
    }
    const { id, kind, x, y, buttons, modifiers, scale = 1, wheel } = report;
    const known = this.#pointers.get(id);
    const slot = known?.slot ?? this.#freeSlot();
    if (slot === undefined) return;
    const part: PointerPart = { type: 'pointer', slot, kind, x, y, buttons, modifiers, scale };
    this.#pointers.set(id, part);
    if (wheel || !known || !this.#writesAlike(part, { ...known, x, y })) return this.add({ ...part, wheel });
    if (this.#writesAlike(part, known)) return;
    // Of a run of moves only the last counts, whatever other pointers have moved between them.
    const last = this.#waiting.findLastIndex((each) => each.part.type !== 'point' || each.part.slot === slot);
    if (this.#waiting[last]?.part.type === 'point') this.#waiting.splice(last, 1);
    this.add({ type: 'point', slot, x, y });
  }

  /** They are taken in turn, so that a new pointer is not mistaken for one whose last gesture is still ending. */
  #freeSlot(): number | undefined {
    if (this.#pointers.size === POINTER_SLOTS) return undefined;
    const taken = Array.from(this.#pointers.values(), ({ slot }) => slot);
    while (taken.includes(this.#nextSlot % POINTER_SLOTS)) this.#nextSlot++;
    return this.#nextSlot++ % POINTER_SLOTS;
  }

  #writesAlike(a: ChangePart, b: ChangePart): boolean {
    return this.#codec.write(a).join() === this.#codec.write(b).join();
  }
}
