import { POINTER_BUTTONS } from '../../../src/core/input/controls.ts';
import type { Vec2 } from '../../../src/math/types.ts';
import type { Path, Step } from '../play/step.ts';

/** By step, what is under the pointer as it begins. */
export type Targets = readonly (string | undefined)[];

const short = (value: number): string => String(Number(value.toFixed(2)));
export const pair = ({ x, y }: Vec2): string => `${short(x)}, ${short(y)}`;

/** For each step, what the mouse does in it. The step in which a button goes down tells the whole click or drag. */
export function describePointer(path: Path, targets: Targets): string[][] {
  let last: Step['pointer'];
  const pointers = path.map(({ pointer }) => (last = pointer ?? (last && { ...last, buttons: 0 })));
  const spot = (at: number): string => pair(pointers[at] as Vec2);
  const place = (at: number): string => (targets[at] ? `${spot(at)} (${targets[at]})` : spot(at));

  const deeds = path.map((): string[] => []);
  POINTER_BUTTONS.forEach((button, bit) => {
    const isDown = (at: number): boolean => Boolean((pointers[at]?.buttons ?? 0) & (1 << bit));
    const say = (at: number, deed: string): void => void deeds[at].push(bit === 0 ? deed : `${button} button: ${deed}`);
    for (let first = 0; first < path.length; first++) {
      if (!isDown(first) || isDown(first - 1)) continue;
      let [end, dragged] = [first, false];
      while (isDown(end) && end + 1 < path.length) {
        const moved = spot(++end) !== spot(end - 1);
        dragged ||= moved;
        if (isDown(end)) say(end, moved ? `drag over ${spot(end)}` : 'hold');
        else say(end, dragged ? `release at ${spot(end)}` : 'release');
      }
      if (dragged) say(first, `drag from ${place(first)} to ${place(end)}`);
      else say(first, `${isDown(end) ? 'press' : 'click'} at ${place(first)}`);
    }
  });
  return path.map(({ pointer, wheel }, at) => [
    ...(pointer && deeds[at].length === 0 ? [`pointer at ${spot(at)}`] : deeds[at]),
    ...(pointer && wheel ? [`wheel by ${pair(wheel)}`] : []),
  ]);
}
