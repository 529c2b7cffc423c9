import { expect, it } from 'vitest';
import { createActor } from 'xstate';
import { pointerMachine, type PointerMachineEvent } from '../../machines/pointer.ts';

const EVENTS: Record<string, PointerMachineEvent> = {
  nudge: { type: 'move', pastResistance: false },
  pull: { type: 'move', pastResistance: true },
  up: { type: 'up', onTarget: true, second: false },
  upAgain: { type: 'up', onTarget: true, second: true },
  upAway: { type: 'up', onTarget: false, second: false },
  yes: { type: 'answer', outcome: 'accepted' },
  no: { type: 'answer', outcome: 'refused' },
  silence: { type: 'answer', outcome: 'skipped' },
};

it.each([
  ['enter exit', 'hoverIn hoverOut', 'none'],
  ['enter down nudge up', 'hoverIn press click unclick', 'hover'],
  ['down upAgain', 'press click doubleClick unclick', 'none'],
  ['down cancel up', 'press unclick', 'none'],
  ['down linger yes up', 'press longPress unclick', 'none'],
  ['down linger silence up', 'press longPress click unclick', 'none'],
  ['down pull', 'press dragStart', 'grabbed'],
  ['down pull no pull upAway', 'press dragStart unclick', 'none'],
  ['down pull silence up yes', 'press dragStart dragMove drop unclick', 'none'],
  ['down pull yes up no', 'press dragStart dragMove drop dragCancel unclick', 'none'],
  ['down pull yes cancel up', 'press dragStart dragMove dragCancel unclick', 'none'],
])('after %s has told %s', (events, expected, state) => {
  const told: string[] = [];
  const actor = createActor(pointerMachine.provide({ actions: { tell: (_, type) => void told.push(type) } })).start();
  for (const name of events.split(' ')) actor.send(EVENTS[name] ?? { type: name });
  expect([told.join(' '), actor.getSnapshot().value]).toEqual([expected, state]);
});
