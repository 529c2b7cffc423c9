import { clamp } from '../../../../src/math/scalar.ts';
import type { InputReport, RawGamepad } from '../../../protocol/input.ts';
import { runsTicks } from './call-watcher.ts';
import { connectedPads } from './connected-pads.ts';
import type { InputLink } from './index.ts';

/** An older rumble is one that a seek went through. */
const STALE_TICKS = 15;
const MAX_RUMBLE_MS = 5000;

/** Coarse enough that a stick at rest does not send an event for every frame. */
const steady = (value: number): number => Math.round(value * 128) / 128 || 0;

function playRumbles({ tick, seats, rumbles }: InputReport, since: number): void {
  for (const { player, ms, strong, weak, tick: at } of rumbles) {
    if (at < Math.max(since, tick - STALE_TICKS) || !seats[player]?.connected) continue;
    const pad = connectedPads().find(({ index }) => index === seats[player].index);
    const effect = {
      duration: clamp(ms, 0, MAX_RUMBLE_MS),
      strongMagnitude: clamp(strong, 0, 1),
      weakMagnitude: clamp(weak, 0, 1),
    };
    // eslint-disable-next-line stagecue/browser-floor -- read through `?.`
    pad?.vibrationActuator?.playEffect('dual-rumble', effect).catch(() => undefined);
  }
}

/**
 * Polls once a frame while any gamepad is plugged in and the game runs, and before each step.
 * Gives the function that says whether the user is away.
 */
export function forwardGamepads({ send, call, calls, signal }: InputLink): (away: boolean) => void {
  const sent = new Map<number, string>();
  let frame: number | undefined;
  let away = false;
  let asking = false;
  let rumbled = 0;
  /** Whether ticks have been asked for since the last look at their rumbles. */
  let ticked = false;
  const rumble = async (): Promise<void> => {
    asking = true;
    ticked = false;
    const report = await call('inputReport').catch(() => undefined);
    asking = false;
    if (!report || signal.aborted) return;
    playRumbles(report, rumbled);
    rumbled = report.tick;
  };
  const read = (): Gamepad[] => {
    const pads = connectedPads();
    for (const index of [...sent.keys()].filter((known) => !pads.some((pad) => pad.index === known))) {
      sent.delete(index);
      send({ type: 'gamepadgone', index });
    }
    for (const { index, id, buttons, axes } of away ? [] : pads) {
      const state = { buttons: buttons.map(({ value }) => steady(value)), axes: axes.map(steady) };
      const event: RawGamepad = { type: 'gamepad', index, id, ...state };
      if (sent.get(index) !== JSON.stringify(event)) send(event);
      sent.set(index, JSON.stringify(event));
    }
    return pads;
  };
  const poll = (): void => {
    const pads = read();
    // eslint-disable-next-line stagecue/browser-floor -- this is the test for it
    if (!pads.some((pad) => pad.vibrationActuator)) ticked = false;
    else if (!asking) void rumble();
    if (frame !== undefined) cancelAnimationFrame(frame);
    frame = pads.length > 0 && (calls.running || ticked) ? requestAnimationFrame(poll) : undefined;
  };
  calls.listeners.push((method) => {
    if (!runsTicks(method) || signal.aborted || read().length === 0) return;
    ticked = true;
    frame ??= requestAnimationFrame(poll);
  });
  for (const type of ['gamepadconnected', 'gamepaddisconnected']) addEventListener(type, poll, { signal });
  signal.addEventListener('abort', () => frame !== undefined && cancelAnimationFrame(frame));
  poll();
  return (isAway) => {
    away = isAway;
    // The game releases everything when the user leaves, so what is still held must be told anew.
    for (const index of sent.keys()) sent.set(index, '');
  };
}
