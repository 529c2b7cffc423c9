import { importChunk } from '../../src/chunks/import-chunk.ts';
import { resolveBindings, type Bound, type Overrides } from '../../src/core/input/bindings.ts';
import { MOUSE_CONTROLS } from '../../src/core/input/controls.ts';
import { EMPTY_FRAME, type InputFrame } from '../../src/core/input/frame.ts';
import type { Scheme } from '../../src/core/input/scheme.ts';
import { thawed } from '../../src/core/values/plain.ts';
import type { CueHandler } from '../protocol/cue.ts';
import type { InputResult, InputTask, RawInput, RawPointer } from '../protocol/input.ts';
import type { PointersResult, PointersTask } from '../protocol/player-pointers.ts';
import { Actions, type InputTick } from './controls-to-actions.ts';
import { readGamepad, unplugGamepad } from './gamepads.ts';
import { Keyboard } from './keyboard.ts';
import type { PointerFollower } from './player-pointers.ts';

/** Windows sends a press of the left Control key just ahead of AltGr. */
function isPhantom(event: RawInput, next: RawInput | undefined): boolean {
  return (
    event.type === 'keydown' && event.code === 'ControlLeft' && next?.type === 'keydown' && next.key === 'AltGraph'
  );
}

/** A hovering pointer's place matters only if it does something there, or is still there when the tick comes. */
function isPassing(events: readonly RawInput[], index: number): boolean {
  const run = [events[index - 1], events[index], events[index + 1]];
  const [, event] = run;
  return (
    event?.type === 'pointer' &&
    run.every((each) => each?.type === 'pointer' && each.id === event.id && each.buttons === 0 && !each.wheel)
  );
}

function readEvents(current: InputTick, task: InputTask, pointers: PointerFollower | undefined): InputFrame {
  const { state } = current;
  const actions = new Actions(current, task.held);
  const keyboard = new Keyboard(state, actions);
  const readPointer = (event: RawPointer): void => {
    const device = `pointer ${event.id}`;
    let buttons = 0;
    if (event.modifiers) keyboard.setModifiers(event.modifiers, event.keepsKeys);
    MOUSE_CONTROLS.forEach((control, index) => {
      const down = event.moved && !actions.find(device, control) ? 0 : (event.buttons >> index) & 1;
      actions.set(device, { control, modifiers: state.modifiers }, { x: down, y: 0 });
      buttons |= down << index;
    });
    pointers?.read({ ...event, buttons });
  };
  const read = (event: RawInput): void => {
    switch (event.type) {
      case 'keydown':
        return keyboard.keyDown(event, () => event.code === 'Escape' && pointers?.cancelDrags() === true);
      case 'keyup':
        return keyboard.keyUp(event);
      case 'typing':
        return keyboard.releaseAll();
      case 'pointer':
        return readPointer(event);
      case 'pointergone':
        actions.releaseAll(`pointer ${event.id}`);
        return pointers?.lose(event.id);
      case 'gamepad':
        return readGamepad(current, actions, event);
      case 'gamepadgone':
        return unplugGamepad(current, actions, event.index);
      case 'control':
        return actions.set(event.device, { ...event, modifiers: [] }, { x: event.x, y: event.y });
      case 'rebind':
        return actions.rebind(event.change);
      case 'blur':
        keyboard.releaseAll();
        for (const down of state.controls.toReversed()) actions.release(down);
        return pointers?.lose();
    }
  };
  actions.setContexts(task.contexts);
  task.events.forEach((event, index, events) => {
    if (!isPhantom(event, events[index + 1]) && !isPassing(events, index)) read(event);
  });
  return {
    ...EMPTY_FRAME,
    ...actions.finish(),
    ...pointers?.finish(),
    keys: keyboard.down().map(({ control }) => control),
    modifiers: state.modifiers,
    keyEvents: keyboard.events,
    gamepads: state.seats.flatMap(({ connected }, seat) => (connected ? [seat] : [])),
  };
}

/** Turns the raw events since the last tick into one frame. It keeps nothing but a cache of the bindings. */
export async function createInput(
  scheme: Scheme,
): Promise<CueHandler<InputTask | PointersTask, InputResult | PointersResult>> {
  const pointing = scheme.pointer && (await importChunk(() => import('./player-pointers.ts'), import.meta.url));
  let cache: { of: string; bindings: readonly Bound[] } | undefined;
  const resolve = (overrides: Overrides): readonly Bound[] => {
    const of = JSON.stringify(overrides);
    if (cache?.of !== of) cache = { of, bindings: resolveBindings(scheme, overrides) };
    return cache.bindings;
  };
  return ({ tick, task }, replica) => {
    const moment = { scheme, tick, resolve, ticksIn: (ms: number) => Math.ceil((ms * task.tickRate) / 1000) };
    if ('reports' in task) return pointing!.followPlayers(moment, task, replica);
    const state = thawed(task.state);
    const current: InputTick = { ...moment, state, onePlayer: !!task.online };
    return { state, frame: readEvents(current, task, pointing?.followPointers(current, task, replica)) };
  };
}
