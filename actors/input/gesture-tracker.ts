import { transition, type SnapshotFrom } from 'xstate';
import { pointerMachine, type PointerMachineEvent } from '../../machines/pointer.ts';
import type { Interaction, InteractionType } from '../../src/core/input/interaction.ts';
import type { PointerOptions } from '../../src/core/input/options.ts';
import type { Entity } from '../../src/core/values/entity.ts';
import type { Picker } from '../../src/features/pointer/picker.ts';
import { hypot } from '../../src/math/scalar.ts';
import type { Vec2 } from '../../src/math/types.ts';
import type { Gesture, QueuedStep, Target, Track } from '../protocol/device-state.ts';
import type { Reply } from '../protocol/input.ts';
import type { InputTick } from './controls-to-actions.ts';

const STILL = { x: 0, y: 0 };

function takesGesture({ type, outcome }: Reply): boolean {
  if (type === 'dragMove' || type === 'drop') return outcome !== 'skipped';
  return (type === 'dragStart' || type === 'longPress') && outcome === 'accepted';
}

const snapshots = new Map<string, SnapshotFrom<typeof pointerMachine>>();

/** Resolving a state costs more than the rest of a resting pointer's tick, and there are only a few. */
function snapshotOf({ state: value, hover }: Track): SnapshotFrom<typeof pointerMachine> {
  const hovering = hover !== null;
  const key = JSON.stringify([value, hovering]);
  if (!snapshots.has(key)) snapshots.set(key, pointerMachine.resolveState({ value, context: { hovering } }));
  return snapshots.get(key)!;
}

export interface PointerTick extends InputTick {
  readonly options: Required<PointerOptions>;
  readonly picker: Picker;
  readonly player: number;
  readonly interactions: Interaction[];
}

/** Runs one pointer's machine for one tick. All that lasts is in the track. */
export class GestureTracker {
  readonly track: Track;
  readonly #current: PointerTick;
  #snapshot: SnapshotFrom<typeof pointerMachine>;

  constructor(current: PointerTick, track: Track) {
    this.track = track;
    this.#current = current;
    this.#snapshot = snapshotOf(track);
  }

  /** Takes in the game's answers to the last tick. `first` goes ahead of the steps that waited for them. */
  resume(replies: readonly Reply[], first: readonly QueuedStep[]): void {
    const { gesture, waiting } = this.track;
    const own = replies.filter((reply) => reply.gesture === gesture?.id && reply.player === this.#current.player);
    for (const reply of own) if (gesture && 'data' in reply) gesture.data = reply.data;
    if (gesture && own.some(takesGesture)) gesture.handled = true;
    // A pointer stops at its question, so that is the last thing it told.
    const outcome = own.at(-1)?.outcome ?? 'skipped';
    if (gesture && this.track.state === 'drop' && !gesture.handled)
      this.#release(gesture, this.#current.tick, { type: 'answer', outcome });
    else if (this.#snapshot.hasTag('asking')) this.#send({ type: 'answer', outcome });
    if (gesture && this.#isGone(gesture)) this.#send({ type: 'cancel' });
    for (const step of [...first, ...waiting.splice(0)]) this.take(step);
  }

  take(step: QueuedStep): void {
    const { track } = this;
    if (this.#snapshot.hasTag('asking')) return void track.waiting.push(step);
    track.modifiers = step.modifiers;
    if (step.type === 'move') {
      track.screen = step.screen;
      return this.#look();
    }
    if (step.type === 'down') return this.#begin(step.button, step.tick);
    if (step.type === 'up') return this.#end(step.button, step.tick);
    if (step.type === 'wheel') return this.#tell('wheel', step.wheel);
    this.#send({ type: 'cancel' });
    if (step.type !== 'cancel') this.#hover(null);
    if (step.type === 'leave') track.screen = null;
  }

  /** What follows from time, and from the world moving under a still pointer. */
  finish(): void {
    const { gesture } = this.track;
    const { tick, options } = this.#current;
    if (this.#snapshot.hasTag('asking')) return;
    this.#look();
    const lingers = gesture?.button === 'left' && tick - gesture.since >= this.#current.ticksIn(options.longPressMs);
    if (lingers && this.#snapshot.matches({ clicked: 'short' })) this.#send({ type: 'linger' });
  }

  #look(): void {
    const { gesture, screen, state } = this.track;
    if (!screen) return;
    if (!gesture) return this.#hover(this.#current.picker.topmost(screen));
    const pastResistance = this.#distance(gesture.screenOrigin) > this.#current.options.dragResistance;
    if (pastResistance || state === 'drag') this.#send({ type: 'move', pastResistance });
  }

  #hover(entity: Entity | null): void {
    const { track } = this;
    const { picker } = this.#current;
    const reference = picker.refer(entity);
    if (reference === (track.hover?.reference ?? 0)) return;
    if (track.hover) this.#send({ type: 'exit' });
    track.hover = entity === null ? null : { entity, reference, allowed: picker.permits(entity, 'hover') };
    if (track.hover) this.#send({ type: 'enter' });
  }

  #begin(button: 'left' | 'right', since: number): void {
    const { track } = this;
    const { picker, state, options } = this.#current;
    if (track.gesture || !track.screen) return;
    this.#look();
    const { entity = null, reference = 0 } = track.hover ?? {};
    const last = state.lastClick;
    const second =
      last !== null &&
      [last.reference, last.button, last.kind].join() === [reference, button, track.kind].join() &&
      since - last.tick <= this.#current.ticksIn(options.doubleClickMs) &&
      this.#distance(last.screen) <= options.doubleClickDistance;
    const uses = button === 'left' ? (['click', 'drag'] as const) : (['rightClick', 'rightDrag'] as const);
    const camera = picker.cameraAt(track.screen);
    state.lastClick = null;
    track.gesture = {
      ...{ entity, reference, allowed: uses.some((use) => picker.permits(entity, use)) },
      ...{ id: ++state.gestures, button, camera, since, second, told: '', data: undefined },
      origin: picker.locate(track.screen, camera, entity),
      screenOrigin: track.screen,
    };
    this.#send({ type: 'down' });
  }

  #end(button: 'left' | 'right', tick: number): void {
    const { gesture } = this.track;
    if (gesture?.button === button && this.track.screen) this.#release(gesture, tick, { type: 'up' });
  }

  /** Sends an event that may end in a click, with where the pointer is. */
  #release(
    gesture: Gesture,
    tick: number,
    event: { type: 'up' } | { type: 'answer'; outcome: Reply['outcome'] },
  ): void {
    const { kind, screen } = this.track;
    const { picker, options, state } = this.#current;
    const { entity, reference, second, button } = gesture;
    const stayed = this.#distance(gesture.screenOrigin) <= options.dragResistance;
    const onTarget = screen !== null && !this.#isGone(gesture) && (stayed || picker.topmost(screen) === entity);
    const told = this.#send({ ...event, onTarget, second });
    if (screen && told.includes('click') && !second) state.lastClick = { reference, button, kind, screen, tick };
  }

  #send(event: PointerMachineEvent): InteractionType[] {
    const [next, actions] = transition(pointerMachine, this.#snapshot, event);
    const told = actions.flatMap((action) => (action.type === 'tell' ? [action.params as InteractionType] : []));
    this.#snapshot = next;
    this.track.state = next.value;
    for (const type of told) this.#tell(type);
    if (told.includes('unclick')) this.track.gesture = null;
    return told;
  }

  #tell(type: InteractionType, wheel: Vec2 = STILL): void {
    const { id: pointer, kind, modifiers, hover } = this.track;
    const { picker, player, interactions } = this.#current;
    const screen = this.track.screen ?? this.track.latest;
    const gesture = type === 'wheel' ? null : this.track.gesture;
    const target = gesture ?? hover;
    const entity = type === 'wheel' ? picker.topmost(screen) : (target?.entity ?? null);
    const camera = gesture ? gesture.camera : picker.cameraAt(screen);
    const point = picker.locate(screen, camera, entity);
    const over = picker.topmost(screen, entity);
    if (type === 'dragMove' && gesture) {
      const told = [screen.x, screen.y, point.x, point.y, over].join();
      if (told === gesture.told || this.#isGone(gesture)) return;
      gesture.told = told;
      // A tick needs only the last of a run of moves.
      const last = interactions.findLastIndex((other) => other.gesture === gesture.id);
      if (interactions[last]?.type === 'dragMove') interactions.splice(last, 1);
    }
    const {
      id = 0,
      button = 'left',
      origin = point,
      screenOrigin = screen,
      data,
    } = gesture ?? ({} as Partial<Gesture>);
    const allowed = this.#permits(type, entity, button) ?? target?.allowed ?? true;
    interactions.push({
      ...{ type, entity, over, pointer, kind, camera, button, modifiers, ...point },
      ...{ screen, origin, screenOrigin, wheel, allowed, gesture: id, data, player },
    });
  }

  /** Gives no answer for what takes its permission from the start of the hover or the press. */
  #permits(type: InteractionType, entity: Entity | null, button: 'left' | 'right'): boolean | undefined {
    const { picker } = this.#current;
    const right = button === 'right';
    if (type === 'click') return picker.permits(entity, right ? 'rightClick' : 'click');
    if (type === 'doubleClick') return picker.permits(entity, right ? 'rightDoubleClick' : 'doubleClick');
    if (type === 'dragStart') return picker.permits(entity, right ? 'rightDrag' : 'drag');
    if (type === 'longPress' || type === 'wheel') return picker.permits(entity, type);
    return type === 'dragMove' || type === 'drop' || type === 'dragCancel' ? true : undefined;
  }

  #isGone({ entity, reference }: Target): boolean {
    return entity !== null && !this.#current.picker.isInteractive(reference);
  }

  /** In CSS pixels. */
  #distance(from: Vec2): number {
    const { screen, latest, scale } = this.track;
    return hypot((screen ?? latest).x - from.x, (screen ?? latest).y - from.y) * scale;
  }
}
