import type { EmulatedKeyboard } from '../../../actors/protocol/devices.ts';
import { checkKeyCode } from '../../../src/core/input/key-codes.ts';

/** Holds these keys, and no others that the script has pressed, for a number of ticks: 1 by default. */
export interface ScriptStep {
  readonly hold?: string | readonly string[];
  /** Taps these keys as the step begins. */
  readonly press?: string | readonly string[];
  readonly ticks?: number;
}

/** For each step, what begins it and how long it lasts. One more at the end lets go of the keys. */
export function planScript(keyboard: EmulatedKeyboard, steps: readonly ScriptStep[]): [() => void, ticks: number][] {
  for (const code of steps.flatMap(({ hold = [], press = [] }) => [hold, press].flat()))
    checkKeyCode('The script', code);
  let held: readonly string[] = [];
  return [...steps, { ticks: 0 }].map(({ hold = [], press = [], ticks = 1 }: ScriptStep) => {
    const begin = (): void => {
      const wanted = [hold].flat();
      for (const code of held) if (!wanted.includes(code)) keyboard.up(code);
      for (const code of wanted) if (!held.includes(code)) keyboard.down(code);
      for (const code of [press].flat()) keyboard.press(code);
      held = wanted;
    };
    return [begin, ticks];
  });
}
