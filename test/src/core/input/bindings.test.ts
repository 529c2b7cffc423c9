import { chordOf, controlLabel, defineGame, updater } from 'stagecue';
import { describe, expect, it } from 'vitest';
import type { GameOptions } from '../../../../src/core/game/game.ts';
import { boundKeys } from '../../../../src/core/input/bindings.ts';
import { chordText, parseChord } from '../../../../src/core/input/chord.ts';
import { checkFrame } from '../../../../src/core/input/check-frame.ts';
import { EMPTY_FRAME, lastingPart } from '../../../../src/core/input/frame.ts';
import { findConflicts } from '../../../../src/core/input/list-bindings.ts';
import { schemeOf } from '../../../../src/core/input/scheme.ts';

describe('a chord', () => {
  it.each([
    ['ctrl + s', 'Control+KeyS'],
    ['Shift+CMD+1', 'Shift+Meta+Digit1'],
    ['option + ctrl + esc', 'Control+Alt+Escape'],
    ['ctrl+/', 'Control+Slash'],
    ['ctrl + "Z"', 'Control+"z"'],
    ['"+"', '"+"'],
    [' ', 'Space'],
  ])('typed as %j is %s', (typed, spelt) => expect(chordText(parseChord('A test', typed))).toBe(spelt));

  it('is read from an event, in which AltGr is not Control', () => {
    const event = { code: 'KeyQ', ctrlKey: true, altKey: true, shiftKey: false, metaKey: false };
    expect(chordOf(event)).toBe('Control+Alt+KeyQ');
    expect(chordOf({ ...event, getModifierState: (name) => name === 'AltGraph' })).toBe('KeyQ');
  });

  it('has a label for the system and the layout', () => {
    const chords = ['ctrl+s', 'ArrowLeft', 'ShiftLeft', 'PadLeftTrigger', 'F2'];
    expect(chords.map((chord) => controlLabel(chord))).toEqual(['Ctrl+S', '←', 'Left Shift', 'Pad Left Trigger', 'F2']);
    expect(controlLabel('cmd+shift+KeyW', { apple: true, layout: new Map([['KeyW', 'z']]) })).toBe('⇧⌘Z');
  });
});

it.each<[unknown, RegExp]>([
  [{ input: { go: ['Spcae'] } }, /"go" names "Spcae".*\nDid you mean "Space"/],
  [{ input: { go: ['ctrl'] } }, /Did you mean "ControlLeft"/],
  [{ input: { go: ['shfit+a'] } }, /Did you mean "Shift"/],
  [{ input: { go: ['ctrl+'] } }, /no key or button/],
  [{ input: { go: ['F5'] } }, /the browser needs/],
  [{ input: { go: ['cmd+r'] } }, /the browser needs/],
  [{ input: { go: 'KeyA' } }, /List its keys/],
  [{ input: { go: { lefft: [] } } }, /Did you mean "left"/],
  [{ input: { go: [{ control: 'KeyA', player: 1 }] } }, /Raise the game's `players`/],
  [{ players: 17 }, /from 1 to 16/],
  [{ pointer: { longPressMs: -1 } }, /from 0 up/],
  [{ gamepad: { deadZone: 1 } }, /not including 1/],
  [{ input: { go: [] }, updaters: [updater('u', { on: { pressed: 'og' }, run() {} })] }, /names the action "og"/],
])('refuses the options %j', (options, message) => {
  expect(() => defineGame({ scenes: { only: {} }, start: 'only', ...(options as object) })).toThrow(message);
});

it('finds a conflict only where one press could serve both', () => {
  const input: GameOptions['input'] = {
    back: ['KeyS'],
    save: ['ctrl+s'],
    search: ['Control+"s"'],
    accept: { bindings: ['Enter'], context: 'menu' },
    talk: { bindings: ['Enter'], context: 'play' },
    one: [{ control: 'PadA', player: 0 }],
    two: [{ control: 'PadA', player: 1 }],
  };
  const scheme = schemeOf({ input, players: 2 });
  expect(findConflicts(scheme, []).map(({ between }) => between)).toEqual([['save', 'search']]);
  expect(boundKeys(scheme)).toEqual(['KeyS', 'ControlLeft', 'Enter']);
});

it('refuses a malformed frame, and hashes only the held actions of a keyboard', () => {
  const scheme = schemeOf({ input: { go: [] }, players: 2 });
  expect(checkFrame(scheme, { held: ['go@1'], values: [['go', 0, 1]] }).held).toEqual(['go@1']);
  expect(() => checkFrame(scheme, { held: ['go@2'] })).toThrow('"go@2"');
  expect(() => checkFrame(scheme, { values: [['go', NaN, 0]] })).toThrow('malformed');
  expect(() => checkFrame(scheme, { pointers: [null as never] })).toThrow('malformed');
  expect(lastingPart({ ...EMPTY_FRAME, held: ['b', 'a'], keys: ['KeyQ'] })).toEqual(['a', 'b']);
});
