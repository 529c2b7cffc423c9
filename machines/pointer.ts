import { assign } from 'xstate';
import type { InteractionOutcome, InteractionType } from '../src/core/input/interaction.ts';
import { setup } from './setup.ts';

export interface PointerContext {
  /** Whether it was over an entity when its gesture began, and so where it returns to. */
  readonly hovering: boolean;
}

/** An event of `pointerMachine`. */
export type PointerMachineEvent =
  | { readonly type: 'enter' | 'exit' | 'down' | 'linger' | 'cancel' }
  | { readonly type: 'move'; readonly pastResistance: boolean }
  | { readonly type: 'up'; readonly onTarget: boolean; readonly second: boolean }
  | {
      readonly type: 'answer';
      readonly outcome: InteractionOutcome;
      /** For a drop: that nobody handled the drag, and it ended on what it began on. */
      readonly onTarget?: boolean;
      readonly second?: boolean;
    };

const tell = <Type extends InteractionType>(type: Type): { type: 'tell'; params: Type } => ({
  type: 'tell',
  params: type,
});

const CLICK = [
  { guard: 'isSecondClick', target: '#pointer.released', actions: [tell('click'), tell('doubleClick')] },
  { guard: 'isOnTarget', target: '#pointer.released', actions: [tell('click')] },
  { target: '#pointer.released' },
] as const;

/**
 * One mouse, finger or pen. `tell` gives the game an interaction. In a state tagged `asking`, the pointer's later
 * events wait for the game's answer to the last of those, which comes in the next tick.
 */
export const pointerMachine = setup({
  types: { context: {} as PointerContext, events: {} as PointerMachineEvent, tags: {} as 'asking' },
  guards: {
    isHovering: ({ context }) => context.hovering,
    isPastResistance: ({ event }) => event.type === 'move' && event.pastResistance,
    isOnTarget: ({ event }) => 'onTarget' in event && event.onTarget === true,
    isSecondClick: ({ event }) => 'onTarget' in event && event.onTarget === true && event.second === true,
    wasAccepted: ({ event }) => event.type === 'answer' && event.outcome === 'accepted',
    wasDenied: ({ event }) => event.type === 'answer' && ['refused', 'disallowed'].includes(event.outcome),
  },
  actions: {
    tell: (_, _type: InteractionType) => undefined,
    noteHover: assign({ hovering: ({ event }) => event.type === 'enter' }),
  },
}).createMachine({
  id: 'pointer',
  context: { hovering: false },
  initial: 'none',
  states: {
    none: {
      description: 'Over the background, or away.',
      on: { enter: { target: 'hover', actions: ['noteHover', tell('hoverIn')] }, down: 'clicked' },
    },
    hover: {
      description: 'Over an interactive entity.',
      on: { exit: { target: 'none', actions: ['noteHover', tell('hoverOut')] }, down: 'clicked' },
    },
    clicked: {
      description: 'A button is down, and the pointer is still near where it went down.',
      entry: tell('press'),
      initial: 'short',
      states: {
        short: { description: 'A release is a click.', on: { linger: 'lingering', up: CLICK } },
        lingering: {
          description: 'The game is offered a long press.',
          tags: 'asking',
          entry: tell('longPress'),
          on: { answer: [{ guard: 'wasAccepted', target: 'long' }, { target: 'slow' }] },
        },
        long: { description: 'It took the long press, so a release is no click.', on: { up: '#pointer.released' } },
        slow: { description: 'It did not, so a release is still a click.', on: { up: CLICK } },
      },
      on: { move: { guard: 'isPastResistance', target: 'grabbed' }, cancel: 'released' },
    },
    grabbed: {
      description: 'The pointer has pulled away, and the game is offered a drag.',
      tags: 'asking',
      entry: tell('dragStart'),
      on: { answer: [{ guard: 'wasDenied', target: 'denied' }, { target: 'drag' }] },
    },
    denied: {
      description: 'There is no drag. A release over the same entity is still a click.',
      on: { up: CLICK, cancel: 'released' },
    },
    drag: {
      description: 'The game follows the pointer.',
      entry: tell('dragMove'),
      on: {
        move: { actions: tell('dragMove') },
        up: 'drop',
        cancel: { target: 'released', actions: tell('dragCancel') },
      },
    },
    drop: {
      description:
        'The game is offered the drop. If it refuses, the drag is cancelled. One that nobody handled is a click.',
      tags: 'asking',
      entry: tell('drop'),
      on: { answer: [{ guard: 'wasDenied', target: 'released', actions: tell('dragCancel') }, ...CLICK] },
    },
    released: {
      description: 'Every press ends here.',
      entry: tell('unclick'),
      always: [{ guard: 'isHovering', target: 'hover' }, { target: 'none' }],
    },
  },
});
