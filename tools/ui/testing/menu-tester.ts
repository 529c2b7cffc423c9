import { shown, suggest } from '../../../src/errors/checks.ts';
import { GameError } from '../../../src/errors/errors.ts';
import { Loading, countLetters, sliceLetters } from '../../../src/index.ts';
import { FieldEdited, isLeaving, type FieldEdit } from '../model/state.ts';
import { controlNamed } from './next-move.ts';
import { shownWidgets, type ShownWidget } from './shown-widgets.ts';
import { buttonDevice, pointerDevice, type Simulated, type TestDevice } from './test-devices.ts';

/** Works a simulation's menus as a player would, with the default controls. Each call steps the ticks that it needs. */
export interface MenuTester {
  /** Brings a control into view, by its label or key, and presses it. */
  press(name: string): Promise<void>;
  /** Sets a toggle, a slider or a select. */
  set(name: string, value: boolean | number | string): Promise<void>;
  /** Replaces a text field's text, and submits it. */
  type(name: string, text: string): Promise<void>;
  /** Goes through the dialogue that shows, and any that follow, to the end or the choices. Gives the pages. */
  readDialogue(): Promise<string[]>;
  /** Escape, or on a gamepad B. */
  back(): Promise<void>;
}

const DEVICES = ['keyboard', 'gamepad', 'mouse', 'touch'] as const;
const MAX_PRESSES = 1000;
const MAX_FADE_TICKS = 3600;

async function spell(sim: Simulated, { press }: TestDevice, before: string, text: string): Promise<void> {
  for (let left = countLetters(before); left > 0; left--) await press('grid erase');
  for (let index = 0; index < countLetters(text); index++) {
    const letter = sliceLetters(text, index, index + 1);
    const isOffered = (await shownWidgets(sim)).some(({ kind, label }) => kind === 'button' && label === letter);
    if (letter !== ' ' && !isOffered) await press('grid case');
    await press(letter === ' ' ? 'grid space' : letter);
  }
  await press('grid done');
}

/** Makes a player for a simulation's menus, who uses one device. */
export function menuTester(sim: Simulated, using: (typeof DEVICES)[number] = 'keyboard'): MenuTester {
  if (!DEVICES.includes(using))
    throw new GameError(`menuTester() has no device ${shown(using)}.\n${suggest(String(using), DEVICES)}`);
  const device = using === 'keyboard' || using === 'gamepad' ? buttonDevice(sim, using) : pointerDevice(sim, using);
  // A scene's menu shows in its first tick, and the last scene's takes no input while that fades out.
  const begin = async (): Promise<void> => {
    for (let left = MAX_FADE_TICKS; left > 0 && isLeaving(await sim.read(Loading)); left--) await sim.step();
    await sim.step();
  };
  const find = async (name: string, ...kinds: string[]): Promise<ShownWidget> => {
    const found = controlNamed(await shownWidgets(sim), name);
    if (kinds.includes(found.kind)) return found;
    throw new GameError(`"${name}" is a ${found.kind}.\nName a ${kinds.join(' or a ')}.`);
  };
  return {
    press: (name) => begin().then(() => device.press(name)),
    back: () => begin().then(device.back),
    async set(name, value) {
      await begin();
      const seen = new Set<unknown>();
      for (;;) {
        const { kind, value: now } = await find(name, 'toggle', 'slider', 'select');
        if (now === value) return;
        if (seen.has(now)) {
          throw new GameError(
            `The ${kind} "${name}" never comes to ${shown(value)}.\nIt took ${[...seen].map(shown).join(', ')}.`,
          );
        }
        seen.add(now);
        await (kind === 'slider' ? device.slide(name, value as number) : device.press(name));
      }
    },
    async type(name, text) {
      await begin();
      const { menu, id, value } = await find(name, 'textField');
      await device.press(name);
      if (using === 'gamepad') return spell(sim, device, String(value), text);
      // These are what the page's input element sends.
      const send = (type: FieldEdit['type']): Promise<void> =>
        sim.emit(FieldEdited({ menu, id, type, text, serial: 0 }));
      await Promise.all([send('change'), send('submit'), sim.step(2)]);
    },
    async readDialogue() {
      await begin();
      const pages: string[] = [];
      for (let presses = 0; presses < MAX_PRESSES; presses++) {
        const box = (await shownWidgets(sim)).findLast(({ kind }) => kind === 'dialogue');
        if (!box) return pages;
        if (!box.revealing) pages.push(String(box.value));
        if (!box.focusable) return pages;
        await device.confirm(box);
      }
      throw new GameError(`The dialogue has not ended after ${MAX_PRESSES} presses.\nHide it in its \`onDone\`.`);
    },
  };
}
