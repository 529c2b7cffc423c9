import { engineMachine } from 'stagecue/machines';
import { describe, expect, it } from 'vitest';
import type { EventFromLogic, SnapshotFrom } from 'xstate';
import { adjacencyMapToArray, getAdjacencyMap, getShortestPaths } from 'xstate/graph';

const invoked = ['connectActors', 'loadFirstScene', 'dismissActors'];
const walk = {
  serializeState: ({ value }: SnapshotFrom<typeof engineMachine>) => value,
  events: [
    ...['resume', 'pause', 'stepTicks', 'stepStage', 'settled', 'fault', 'recover', 'stop'],
    ...invoked.flatMap((id) => [`xstate.done.actor.${id}`, `xstate.error.actor.${id}`]),
  ].map((type) => ({ type, error: type }) as EventFromLogic<typeof engineMachine>),
};

describe('the engine machine', () => {
  const edges = adjacencyMapToArray(getAdjacencyMap(engineMachine, walk))
    .map(({ state, event, nextState }) => ({ from: state.value, on: event.type as string, to: nextState.value }))
    .filter(({ from, to }) => from !== to && from !== 'stopped');
  const states = Object.keys(engineMachine.states);

  it('reaches every state, and runs only after booting and loading', () => {
    const paths = getShortestPaths(engineMachine, walk);
    expect(paths.map(({ state }) => state.value).sort()).toEqual(states.toSorted());
    const running = paths.find(({ state }) => state.value === 'running');
    expect(running?.steps.map(({ state }) => state.value)).toEqual(['booting', 'loading', 'paused', 'running']);
  });

  it('can be stopped and can fault in every live state', () => {
    const live = states.filter((state) => state !== 'stopping' && state !== 'stopped').sort();
    const sources = (event: string, target: string) =>
      edges.flatMap(({ from, on, to }) => (on === event && to === target ? [from] : [])).sort();
    expect(sources('stop', 'stopping')).toEqual(live);
    expect(sources('fault', 'failedToStart')).toEqual(['booting', 'loading']);
    expect(sources('fault', 'faulted')).toEqual(['paused', 'pausing', 'running', 'steppingStage', 'steppingTicks']);
  });

  it('comes to rest only once the actors have settled', () => {
    const arrivals = edges.filter(({ to, from }) => to === 'paused' && from !== 'loading' && from !== 'faulted');
    expect(arrivals.map(({ from, on }) => `${from} ${on}`).sort()).toEqual([
      'pausing settled',
      'steppingStage settled',
      'steppingTicks settled',
    ]);
  });

  it('keeps the error that made it fault', () => {
    const faulted = getShortestPaths(engineMachine, walk).find(({ state }) => state.value === 'failedToStart');
    expect(faulted?.state.context.error).toMatch(/^xstate\.error/);
  });
});
