import { STAGES, frameMachine, type FrameEvent } from 'stagecue/machines';
import { describe, expect, it } from 'vitest';
import { createActor, type SnapshotFrom } from 'xstate';
import { adjacencyMapToArray, getAdjacencyMap, getShortestPaths } from 'xstate/graph';

type Snapshot = SnapshotFrom<typeof frameMachine>;

const walk = {
  input: {},
  stopWhen: ({ context }: Snapshot) => context.tick > 1 || context.attempt > 1,
  events: [
    { type: 'advance' },
    { type: 'abort' },
    { type: 'cued', actors: ['a', 'b'] },
    ...STAGES.flatMap((stage) =>
      [0, 1].flatMap((tick) =>
        [0, 1].flatMap((attempt) =>
          ['a', 'b'].map((actor) => ({ type: 'answered', tick, stage, attempt, actors: [actor] })),
        ),
      ),
    ),
  ] as FrameEvent[],
};

describe('every transition of the frame machine', () => {
  const edges = adjacencyMapToArray(getAdjacencyMap(frameMachine, walk)) as {
    state: Snapshot;
    event: FrameEvent;
    nextState: Snapshot;
  }[];
  const order = ['idle', ...STAGES, 'idle'];

  it('leaves a stage only through an open barrier to the next, or by an abort to idle', () => {
    const moves = edges.filter(({ state, nextState }) => state.value !== nextState.value);
    expect(new Set(moves.map(({ state }) => state.value)).size).toBe(7);
    for (const { state, event, nextState } of moves) {
      const { tick, attempt } = state.context;
      if (event.type === 'abort') {
        expect([nextState.value, nextState.context]).toEqual(['idle', { tick, attempt: attempt + 1, waitingFor: [] }]);
      } else {
        expect([event.type, state.context.waitingFor]).toEqual(['advance', []]);
        expect(nextState.value).toBe(order[order.indexOf(state.value as string) + 1]);
        expect(nextState.context.tick).toBe(tick + Number(state.value === 'swap'));
      }
    }
  });

  it('counts an answer only if its tick, stage and attempt are the current ones', () => {
    let counted = 0;
    for (const { state, event, nextState } of edges) {
      if (event.type !== 'answered') continue;
      const { tick, attempt, waitingFor } = state.context;
      const current = event.tick === tick && event.attempt === attempt && event.stage === state.value;
      counted += Number(current);
      expect(nextState.context.waitingFor).toEqual(waitingFor.filter((actor) => !current || actor !== event.actors[0]));
    }
    expect(counted).toBeGreaterThan(0);
  });
});

it('on every path, runs each stage as it is entered and rolls back at each abort', () => {
  const paths = getShortestPaths(frameMachine, walk);
  expect(paths.length).toBeGreaterThan(50);
  for (const { steps } of paths) {
    const done: string[] = [];
    const actions = {
      runStage: (_: unknown, { stage }: { stage: string }) => void done.push(stage),
      rollBack: () => void done.push('rollBack'),
    };
    const actor = createActor(frameMachine.provide({ actions }), { input: {} }).start();
    const expected = steps.slice(1).flatMap(({ event, state }) => {
      actor.send(event);
      if (event.type === 'abort') return ['rollBack'];
      return event.type === 'advance' && state.value !== 'idle' ? [state.value] : [];
    });
    expect(done).toEqual(expected);
  }
});
