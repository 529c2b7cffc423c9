import { setup } from './setup.ts';

export type MenuEvent =
  | { readonly type: 'gain' | 'lose' | 'push' | 'wait' | 'release' | 'confirm' | 'back' }
  | { readonly type: 'type' | 'spell' | 'capture' | 'finish' }
  | { readonly type: 'press' | 'grab' | 'drag' | 'scroll' | 'click' | 'lift' };

const performedByTheMenu = (): undefined => undefined;

/** One menu of `stagecue/ui`: whether the keys and the gamepad are its own, what it edits, and what a pointer does to it. */
export const menuMachine = setup({
  types: { events: {} as MenuEvent },
  actions: {
    moveFocus: performedByTheMenu,
    repeatMove: performedByTheMenu,
    workFocused: performedByTheMenu,
    goBack: performedByTheMenu,
    submitText: performedByTheMenu,
    cancelText: performedByTheMenu,
    eraseLetter: performedByTheMenu,
    workPressed: performedByTheMenu,
    slide: performedByTheMenu,
    scroll: performedByTheMenu,
  },
}).createMachine({
  id: 'menu',
  type: 'parallel',
  states: {
    focus: {
      initial: 'opening',
      states: {
        opening: {
          description: 'Its first tick, in which it takes no input: the press that opened it is still there.',
          on: { gain: 'focused', lose: 'unfocused' },
        },
        unfocused: { description: 'The keys are left to the game, or to another menu.', on: { gain: 'focused' } },
        focused: {
          description: 'The keys and the gamepad work it.',
          initial: 'resting',
          states: {
            resting: { description: 'No direction is held, or one that was held before the focus came.' },
            held: { description: 'A direction has moved the focus once.', on: { wait: 'repeating' } },
            repeating: {
              description: 'It is still held, and moves the focus again and again.',
              entry: 'repeatMove',
              on: { wait: { actions: 'repeatMove' } },
            },
          },
          on: { push: { target: '.held', actions: 'moveFocus' }, release: '.resting', lose: 'unfocused' },
        },
      },
    },
    editing: {
      initial: 'nothing',
      states: {
        nothing: {
          description: 'Confirming works the focused control.',
          on: {
            confirm: { actions: 'workFocused' },
            back: { actions: 'goBack' },
            type: 'typing',
            spell: 'spelling',
            capture: 'capturing',
          },
        },
        typing: {
          description: "The page's input element has the keyboard.",
          on: {
            confirm: { target: 'nothing', actions: 'submitText' },
            back: { target: 'nothing', actions: 'cancelText' },
            push: 'nothing',
            finish: 'nothing',
            spell: 'spelling',
          },
        },
        spelling: {
          description: 'A grid of letters stands in for a keyboard.',
          on: { confirm: { actions: 'workFocused' }, back: { actions: 'eraseLetter' }, finish: 'nothing' },
        },
        capturing: { description: 'The next key or button becomes a binding.', on: { finish: 'nothing' } },
      },
    },
    pointer: {
      initial: 'up',
      states: {
        up: { description: 'No pointer is pressed on it.', on: { press: 'pressing', grab: 'sliding' } },
        pressing: {
          description: 'A release on the same control works it.',
          on: { click: { actions: 'workPressed' }, scroll: 'scrolling', grab: 'sliding', lift: 'up' },
        },
        sliding: {
          description: 'A slider or a scroll bar follows the pointer.',
          entry: 'slide',
          on: { drag: { actions: 'slide' }, lift: 'up' },
        },
        scrolling: {
          description: 'A list follows the pointer, and the release works nothing.',
          entry: 'scroll',
          on: { drag: { actions: 'scroll' }, lift: 'up' },
        },
      },
    },
  },
});
