import { POINTER_BUTTONS } from '../../src/core/input/controls.ts';
import type { InputFrame } from '../../src/core/input/frame.ts';
import type { Pointer } from '../../src/core/input/interaction.ts';
import type { PointerOptions } from '../../src/core/input/options.ts';
import { Picker } from '../../src/features/pointer/picker.ts';
import { isDragging, type PointerStep, type QueuedStep, type Track } from '../protocol/device-state.ts';
import type { InputTask, RawPointer } from '../protocol/input.ts';
import type { Replica } from '../protocol/replica.ts';
import type { InputTick } from './controls-to-actions.ts';
import { GestureTracker, type PointerTick } from './gesture-tracker.ts';

type Answers = Pick<InputTask, 'replies' | 'cancels'>;

const GESTURE_BUTTONS = ['left', 'right'] as const;

/** Turns each report of a pointer's state into the steps that led to it, for that pointer's machine. */
export class Pointers {
  readonly #current: PointerTick;
  readonly #trackers: GestureTracker[];

  constructor(current: PointerTick, { replies, cancels }: Answers) {
    this.#current = current;
    this.#trackers = current.state.pointers.map((track) => new GestureTracker(current, track));
    if (cancels.some(({ reset }) => reset)) current.state.lastClick = null;
    for (const tracker of this.#trackers) {
      const { id, modifiers } = tracker.track;
      const own = cancels.filter(({ pointer = id }) => pointer === id);
      tracker.resume(
        replies,
        own.map(({ reset }): QueuedStep => ({ type: reset ? 'reset' : 'cancel', modifiers })),
      );
    }
  }

  read({ id, kind, x, y, buttons, scale = 1, wheel }: RawPointer): void {
    const screen = { x, y };
    const tracker = this.#find(id) ?? this.#add({ id, kind, latest: screen });
    const { track } = tracker;
    let down = track.buttons;
    Object.assign(track, { latest: screen, buttons, scale, present: true });
    this.#give(tracker, { type: 'move', screen });
    const { tick } = this.#current;
    GESTURE_BUTTONS.forEach((button, index) => {
      if (!(down & ~buttons & (1 << index))) return;
      down ^= 1 << index;
      this.#give(tracker, { type: 'up', button, tick });
    });
    GESTURE_BUTTONS.forEach((button, index) => {
      if (!(buttons & ~down & (1 << index))) return;
      // The other button cancels a gesture, and starts none of its own.
      this.#give(tracker, down & 0b11 ? { type: 'cancel' } : { type: 'down', button, tick });
      down |= 1 << index;
    });
    if (wheel) this.#give(tracker, { type: 'wheel', wheel });
  }

  /** One pointer, or all of them, is gone. Whatever it still had under way is cancelled. */
  lose(id?: number): void {
    for (const tracker of this.#trackers.filter(({ track }) => track.id === (id ?? track.id))) {
      Object.assign(tracker.track, { buttons: 0, present: false });
      this.#give(tracker, { type: 'leave' });
    }
  }

  /** Whether there was any drag to cancel. */
  cancelDrags(): boolean {
    const dragging = this.#trackers.filter(({ track }) => isDragging(track));
    for (const tracker of dragging) this.#give(tracker, { type: 'cancel' });
    return dragging.length > 0;
  }

  finish(): Pick<InputFrame, 'pointers' | 'interactions'> {
    const { state, picker, interactions } = this.#current;
    for (const tracker of this.#trackers) tracker.finish();
    state.pointers = state.pointers.filter(({ present, waiting }) => present || waiting.length > 0);
    const present = state.pointers.filter((track) => track.present);
    const pointers = present.map(({ id, kind, latest: screen, buttons, gesture, hover }): Pointer => {
      const camera = gesture ? gesture.camera : picker.cameraAt(screen);
      const down = POINTER_BUTTONS.filter((_, index) => buttons & (1 << index));
      const entity = hover?.entity ?? null;
      return { id, kind, ...picker.locate(screen, camera, null), screen, camera, entity, buttons: down };
    });
    return { pointers, interactions };
  }

  #give(tracker: GestureTracker, step: PointerStep): void {
    tracker.take({ ...step, modifiers: this.#current.state.modifiers });
  }

  #find(id: number): GestureTracker | undefined {
    return this.#trackers.find(({ track }) => track.id === id);
  }

  #add(start: Pick<Track, 'id' | 'kind' | 'latest'>): GestureTracker {
    const track: Track = {
      ...{ ...start, scale: 1, buttons: 0, present: true, state: 'none', screen: null },
      ...{ modifiers: [], hover: null, gesture: null, waiting: [] },
    };
    const tracker = new GestureTracker(this.#current, track);
    this.#current.state.pointers.push(track);
    this.#trackers.push(tracker);
    return tracker;
  }
}

export function pickerOf({ view, size }: Pick<InputTask, 'view' | 'size'>, replica: Replica): Picker {
  return new Picker(
    view,
    size,
    (key) => replica.findArray(key),
    (key) => replica.findValue(key),
  );
}

/** One player's, for one tick. */
export function pointersOf(current: InputTick, answers: Answers, picker: Picker, player: number): Pointers {
  const options = current.scheme.pointer as Required<PointerOptions>;
  return new Pointers({ options, picker, player, interactions: [], ...current }, answers);
}
