import type { Interaction, Pointer } from '../../src/core/input/interaction.ts';
import { FIRST_STATE, type DeviceState, type Track } from '../protocol/device-state.ts';
import type { InputTask } from '../protocol/input.ts';
import type { PointersResult, PointersTask } from '../protocol/player-pointers.ts';
import type { Replica } from '../protocol/replica.ts';
import type { InputTick } from './controls-to-actions.ts';
import { PointerReports } from './pointer-reports.ts';
import { pickerOf, pointersOf, type Pointers } from './pointers.ts';

/** A pointer with more steps waiting for the game's answers is taken away, so that no client can pile them up. */
const MAX_WAITING = 256;

/** Copies just what the machine changes in place. */
const changeable = (track: Track): Track => ({
  ...track,
  gesture: track.gesture && { ...track.gesture },
  waiting: [...track.waiting],
});

export type PointerFollower = Pointers | PointerReports;

/** For one tick of this machine's devices, in a game that follows pointers. */
export function followPointers(current: InputTick, task: InputTask, replica: Replica): PointerFollower {
  return task.online
    ? new PointerReports(current.state, task.online.dragging)
    : pointersOf(current, task, pickerOf(task, replica), 0);
}

/** Takes the pointers of a match's players through one tick, each over what its own player sees. */
export function followPlayers(current: Omit<InputTick, 'state'>, task: PointersTask, replica: Replica): PointersResult {
  const players = { ...task.state.players };
  const picker = pickerOf(task, replica);
  let { gestures } = task.state;
  const pointers: Pointer[] = [];
  const interactions: Interaction[] = [];
  for (let player = 0; player < current.scheme.players; player++) {
    const reports = task.reports[player] ?? [];
    if (reports.length === 0 && !players[player]) continue;
    const { pointers: tracks, lastClick } = players[player] ?? FIRST_STATE;
    const state: DeviceState = { ...FIRST_STATE, pointers: tracks.map(changeable), lastClick, gestures };
    const cancels = task.cancels.filter((cancel) => (cancel.player ?? player) === player);
    picker.lookAs(player);
    const own = pointersOf({ state, ...current }, { replies: task.replies, cancels }, picker, player);
    for (const report of reports) {
      if (report.type === 'cancelDrags') own.cancelDrags();
      else if (report.type === 'pointergone') own.lose(report.id);
      else {
        state.modifiers = report.modifiers;
        own.read(report);
      }
    }
    for (const { id, waiting } of state.pointers) {
      if (waiting.length <= MAX_WAITING) continue;
      waiting.length = 0;
      own.lose(id);
    }
    const frame = own.finish();
    for (const pointer of frame.pointers) pointers.push(player === 0 ? pointer : { ...pointer, player });
    interactions.push(...frame.interactions);
    gestures = state.gestures;
    if (state.pointers.length === 0 && !state.lastClick) delete players[player];
    else players[player] = { pointers: state.pointers, lastClick: state.lastClick };
  }
  return { state: { gestures, players }, pointers, interactions };
}
