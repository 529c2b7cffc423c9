import fc from 'fast-check';
import { STAGES, frameMachine, type FrameEvent, type Stage } from 'stagecue/machines';
import { describe, expect, it } from 'vitest';
import { createActor, type SnapshotFrom } from 'xstate';
import { adjacencyMapToArray, getAdjacencyMap, getShortestPaths } from 'xstate/graph';
import { cacheTransitions } from '../../machines/cache-transitions.ts';

type Snapshot = SnapshotFrom<typeof frameMachine>;

const events: FrameEvent[] = [
  { type: 'advance' },
  { type: 'abort' },
  { type: 'cued', actors: ['a', 'b'] },
  ...['a', 'b', 'stranger'].map((actor) => ({ type: 'answered' as const, actors: [actor] })),
];
const walk = { events };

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
      if (event.type === 'abort') {
        expect([nextState.value, nextState.context]).toEqual(['idle', { waitingFor: [] }]);
      } else {
        expect([event.type, state.context.waitingFor]).toEqual(['advance', []]);
        expect(nextState.value).toBe(order[order.indexOf(state.value as string) + 1]);
      }
    }
  });

  it('strikes off just the actor that answered', () => {
    const answers = edges.filter(({ event }) => event.type === 'answered');
    expect(answers.filter(({ state, nextState }) => state.context !== nextState.context).length).toBeGreaterThan(0);
    for (const { state, event, nextState } of answers) {
      const answered = 'actors' in event ? event.actors[0] : '';
      expect(nextState.context.waitingFor).toEqual(state.context.waitingFor.filter((actor) => actor !== answered));
    }
  });
});

function recorded(wrap: (machine: typeof frameMachine) => typeof frameMachine) {
  const done: string[] = [];
  const actions = {
    runStage: (_: unknown, { stage }: { stage: string }) => void done.push(stage),
    rollBack: () => void done.push('rollBack'),
  };
  return { done, actor: createActor(wrap(frameMachine.provide({ actions }))).start() };
}

it('on every path, runs each stage as it is entered', () => {
  const paths = getShortestPaths(frameMachine, walk);
  expect(paths).toHaveLength(1 + STAGES.length * 4);
  for (const { steps, state } of paths) {
    const { actor, done } = recorded((machine) => machine);
    for (const { event } of steps.slice(1)) actor.send(event);
    expect(done).toEqual(STAGES.slice(0, STAGES.indexOf(state.value as Stage) + 1));
  }
});

it('does the same when it recalls its transitions as when it works each out', () => {
  const property = fc.property(
    fc.array(fc.constantFrom(...events, events[0]), { minLength: 200, maxLength: 200 }),
    (sent) => {
      const [plain, recalling] = [recorded((machine) => machine), recorded(cacheTransitions)].map(({ actor, done }) => {
        const states = sent.map(
          (event) => (actor.send(event), [actor.getSnapshot().value, actor.getSnapshot().context]),
        );
        return { done, states };
      });
      expect(plain.done).toContain('rollBack');
      expect(recalling).toEqual(plain);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 10 });
});
