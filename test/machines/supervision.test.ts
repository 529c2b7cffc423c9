import { supervisionMachine, type SupervisionEvent } from 'stagecue/machines';
import { expect, it } from 'vitest';
import { createActor } from 'xstate';
import { getSimplePaths } from 'xstate/graph';

const walk = (canSwitchOff: boolean) =>
  getSimplePaths(supervisionMachine, {
    events: [{ type: 'failed', canSwitchOff }, { type: 'started' }, { type: 'proved' }] satisfies SupervisionEvent[],
  });

it('gives an actor up on every path at its third failure in a row, having replaced it twice', () => {
  const paths = walk(false).filter(({ state }) => state.value === 'givenUp');
  expect(paths.length).toBeGreaterThan(1);
  for (const { steps } of paths) {
    const done: string[] = [];
    const actions = { replaceWorker: () => void done.push('replace'), giveUp: () => void done.push('give up') };
    const actor = createActor(supervisionMachine.provide({ actions })).start();
    for (const { event } of steps.slice(1)) actor.send(event);
    expect(done).toEqual(['replace', 'replace', 'give up']);
  }
});

it('never gives up an updater that can be switched off', () => {
  expect(new Set(walk(true).map(({ state }) => state.value))).toEqual(new Set(['healthy', 'restarting', 'onTrial']));
});
