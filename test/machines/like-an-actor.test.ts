import { statechart } from 'stagecue/machines';
import { expect, it, onTestFinished, vi } from 'vitest';
import { assign, cancel, createActor, createMachine, emit, enqueueActions, stateIn } from 'xstate';
import { defineGame, store, updater, write } from 'stagecue';
import { start } from '../games/run.ts';
import { diceOf, type Dice } from '../generated/dice.ts';

const EVENTS = ['a', 'b', 'c', 'group.d'];
const TICKS = 40;

interface Node {
  readonly config: any;
  readonly id: string;
}

function anyTree(dice: Dice, id: string, depth: number, nodes: Node[]): any {
  const config: any = { id };
  nodes.push({ config, id });
  if (depth > 0 && (depth === 3 || dice.chance(0.5))) return config;
  const names = ['p', 'q', 'r'].slice(0, dice.int(2, 3));
  config.states = Object.fromEntries(names.map((name) => [name, anyTree(dice, id + name, depth + 1, nodes)]));
  if (dice.chance(0.25)) return Object.assign(config, { type: 'parallel' });
  config.initial = 'p';
  const last = config.states[names.at(-1)!];
  if (!last.states && dice.chance(depth === 0 ? 0.1 : 0.4)) last.type = 'final';
  if (depth > 0 && dice.chance(0.4)) {
    config.states.h = { id: `${id}h`, type: 'history', history: dice.pick(['shallow', 'deep']) };
    nodes.push({ config: config.states.h, id: `${id}h` });
  }
  return config;
}

/** Nested, parallel, final and history states, with guards, delays, raised and cancelled events, and re-entry. */
function anyMachine(dice: Dice) {
  const nodes: Node[] = [];
  const root = anyTree(dice, 'm', 0, nodes);
  const states = nodes.filter(({ config }) => config.type !== 'history');
  let marks = 0;
  const mix = (mark = ++marks) => assign(({ context }) => ({ sum: (context.sum * 7 + mark) % 1000 }));
  const action = () =>
    dice.pick<() => unknown>([
      mix,
      (mark = ++marks) => emit(({ context }) => ({ type: 'said', mark, sum: context.sum })),
      () => cancel(dice.pick(['x', 'y'])),
      // What is raised spends fuel, so that it ends.
      ...[undefined, dice.int(1, 5)].map(
        (delay) =>
          (type = dice.pick(EVENTS), id = dice.pick([undefined, 'x', 'y'])) =>
            enqueueActions(({ context, enqueue }) => {
              if (context.fuel <= 0) return;
              enqueue.assign({ fuel: context.fuel - 1 });
              enqueue.raise({ type }, delay === undefined ? undefined : { delay, id });
            }),
      ),
    ])();
  const actions = () => Array.from({ length: dice.int(0, 2) }, action);
  const guard = () =>
    dice.pick([undefined, undefined, ({ context }: any) => context.sum % 2 === 0, stateIn(`#${dice.pick(states).id}`)]);
  const target = () => `#${dice.pick(nodes.slice(1)).id}`;
  const transition = () => ({
    target: dice.chance(0.8) ? target() : undefined,
    reenter: dice.chance(0.4),
    guard: guard(),
    actions: actions(),
  });
  const spending = (rest: number) => ({
    target: target(),
    guard: ({ context }: any) => context.fuel > 0 && context.sum % 3 === rest,
    actions: assign(({ context }) => ({ fuel: context.fuel - 1 })),
  });
  for (const { config } of states) {
    Object.assign(config, { entry: actions(), exit: actions() });
    if (config.type === 'final') continue;
    config.on = Object.fromEntries(
      dice.some([...EVENTS, 'group.*'], 0.4).map((type) => [type, [transition(), transition()]]),
    );
    if (dice.chance(0.3)) config.after = { [dice.int(1, 6)]: transition() };
    if (dice.chance(0.15)) config.always = spending(dice.int(0, 2));
    if (config.states && config !== root && dice.chance(0.5)) config.onDone = spending(dice.int(0, 2));
  }
  return createMachine({
    ...root,
    context: dice.chance(0.5) ? { sum: 1, fuel: 40 } : ({ input }: any) => ({ sum: input, fuel: 40 }),
  });
}

/** Time for a real actor, in ticks. Timers that are due together fire in the order in which they were set. */
function tickClock() {
  let [now, last] = [0, 0];
  const timers = new Map<number, { due: number; fire(): void }>();
  return {
    setTimeout: (fire: () => void, delay: number) => (timers.set(++last, { due: now + delay, fire }), last),
    clearTimeout: (id: number) => void timers.delete(id),
    endTick() {
      for (const [id, { due, fire }] of timers) if (due <= now && timers.delete(id)) fire();
      now++;
    },
  };
}

it('runs random machines as XState actors do, in a store and on an entity', async () => {
  const values = new Set<string>();
  const warn = vi.spyOn(console, 'warn');
  onTestFinished(() => warn.mockRestore());
  for (let seed = 1; seed <= 60; seed++) {
    const dice = diceOf(seed);
    const machine = anyMachine(dice);
    const [Flow, Mood] = [
      statechart('Flow', machine, { per: 'store', input: seed }),
      statechart('Mood', machine, { input: 0 }),
    ];
    const Said = store('Said', { flow: [] as unknown[], mood: [] as unknown[] });
    const listen = updater('listen', {
      stage: 'late',
      uses: { flow: Flow.emitted, mood: Mood.emitted, said: write(Said) },
      run: ({ flow, mood, said }) => void Object.assign(said, { flow, mood: mood.map(({ event }) => event) }),
    });
    const scenes = { only: { setup: ({ spawn }: any) => void spawn(Mood.from(seed)) } };
    const sim = await start(defineGame({ updaters: [Flow.updater, Mood.updater, listen], scenes, start: 'only' }));
    const [clock, said] = [tickClock(), [] as unknown[]];
    const real = createActor(machine, { clock, input: seed });
    real.on('said', (event) => said.push(event));
    real.start();
    for (let tick = 0; tick < TICKS; tick++) {
      for (const type of dice.some(EVENTS, 0.2)) {
        if (real.getSnapshot().status === 'active') real.send({ type });
        await Promise.all([sim.emit(Flow.send({ type })), sim.emit(Mood.send(0, { type }))]);
      }
      clock.endTick();
      await sim.step();
      const { value, context } = real.getSnapshot();
      const [flow, mood, heard] = await Promise.all([sim.read(Flow), sim.read(Mood, 0), sim.read(Said)]);
      const expected = [value, context, said.splice(0)];
      expect([flow.value, flow.context, heard.flow], `machine ${seed}, tick ${tick}`).toEqual(expected);
      expect([mood!.value, mood!.context, heard.mood], `machine ${seed}, tick ${tick}`).toEqual(expected);
      values.add(`${seed} ${JSON.stringify(value)}`);
    }
    await sim.stop();
  }
  expect(warn).not.toHaveBeenCalled();
  expect(values.size).toBeGreaterThan(150);
});
