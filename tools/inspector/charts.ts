import type { AnyStateMachine, StateValue } from 'xstate';
import type { News } from '../../actors/conductor/inspection/index.ts';
import { AT_REST, type SceneState } from '../../actors/conductor/scenes/scene-state.ts';
import { engineMachine } from '../../machines/engine.ts';
import { frameMachine } from '../../machines/frame.ts';
import { loadingMachine } from '../../machines/loading.ts';
import { placementMachine } from '../../machines/placement.ts';
import { pointerMachine } from '../../machines/pointer.ts';
import { statechartsOf, stateValueOf, type RegisteredStatechart } from '../../machines/statechart/registered.ts';
import { supervisionMachine } from '../../machines/supervision.ts';
import type { Cover } from '../../src/features/transitions/cover.ts';
import type { MatchClient } from '../net/match-client.ts';
import type { Link } from './link.ts';

/** Where a machine is now, and how it got there. */
export interface Reading {
  readonly value?: StateValue;
  readonly from?: StateValue;
  readonly event?: string;
  /** It goes through all its states faster than can be shown. */
  readonly whirling?: boolean;
  readonly caption?: string;
  readonly chips?: readonly (readonly [text: string, mood: '' | 'busy' | 'bad'])[];
}

export interface Chart {
  readonly name: string;
  readonly machine: AnyStateMachine;
  /** Present for one of the game's own. */
  readonly own?: RegisteredStatechart;
  read(news: News): Reading | Promise<Reading>;
}

const short = (actor: string): string => actor.replace(/^updater:/, '');

function readFrame({ machines, barrier: { cued, next } }: News, { slowMs }: Link): Reading {
  // A sample of stages that last microseconds only flickers, and drawing it takes time from the game.
  if (slowMs === 0 && ['running', 'steppingTicks'].includes(String(machines.engine.value))) {
    return { whirling: true, caption: 'Pause or slow it to follow' };
  }
  const chips = [
    ...cued.map((actor) => [short(actor), 'busy'] as const),
    ...next.map((actor) => [short(actor), ''] as const),
  ];
  return { ...machines.frame, chips, caption: chips.length > 0 ? 'The barrier waits for' : 'The barrier is open' };
}

/** The supervisor that is in the most trouble, with a chip for each actor that has ever had any. */
function readSupervision({ machines }: News): Reading {
  const steps = Object.values(machines).filter(({ machine }) => machine.startsWith('supervision '));
  const actorOf = ({ machine }: { machine: string }): string => short(machine.slice('supervision '.length));
  const shown = steps.find(({ value }) => value !== 'healthy') ?? steps.at(-1);
  const chips = steps.map(
    (step) => [`${actorOf(step)}: ${String(step.value)}`, step.value === 'healthy' ? '' : 'bad'] as const,
  );
  return shown
    ? { ...shown, chips, caption: `of ${actorOf(shown)}` }
    : { value: 'healthy', caption: 'No actor has failed' };
}

/** The machine of an actor that has left the others, if one has, with a chip for each of those. */
async function readPlacement({ ask }: Link): Promise<Reading> {
  const placed = (await ask('actors')).filter(({ state }) => state);
  const moved = placed.filter(({ state }) => state?.worker !== 'sharing');
  const shown = moved[0] ?? placed[0];
  const chips = moved.map(({ actor, state }) => [`${short(actor)}: ${state?.worker}`, 'busy'] as const);
  return shown
    ? { value: shown.state, chips, caption: `of ${short(shown.actor)}` }
    : { caption: "It runs only under placement: 'adaptive'" };
}

async function readLoading({ ask }: Link): Promise<Reading> {
  const { value } = ((await ask('value', 'loading')) as SceneState | undefined) ?? AT_REST;
  const cover = (await ask('value', 'scene transition')) as Cover | undefined;
  if (!cover || cover.phase === 'none') return { value };
  const chips = [[`${cover.phase}: ${Math.round(100 * cover.opacity)}%`, 'busy'] as const];
  return { value, chips, caption: `A fade to ${cover.scene}` };
}

async function readPointer({ engine }: Link): Promise<Reading> {
  const { pointers, interactions } = await engine.inputReport();
  const [first] = pointers;
  const value = (first?.state ?? 'none')
    .split('.')
    .reduceRight<StateValue>((child, key) => (child === '' ? key : { [key]: child }), '');
  const chips = interactions
    .slice(-4)
    .map(({ type, outcome }) => [`${type} ${outcome}`, outcome === 'refused' ? 'bad' : ''] as const);
  return { value, chips, caption: first ? `of pointer ${first.id}` : 'No pointer is over the game' };
}

async function readOwn({ ask, selected }: Link, holder: string, on: 'entity' | 'store'): Promise<Reading> {
  if (on === 'store') {
    const store = (await ask('stores')).find(({ name }) => name === holder);
    return { value: store && stateValueOf(store.value) };
  }
  const [first] = (await ask('entities', holder, 0, 1)).rows;
  for (const entity of [selected, first?.entity]) {
    const own =
      entity === undefined ? undefined : (await ask('entity', entity)).find(({ component }) => component === holder);
    if (own)
      return {
        value: stateValueOf(Object.fromEntries(own.fields.map(({ name, value }) => [name, value]))),
        caption: `of entity ${entity}`,
      };
  }
  return { caption: 'No entity has it' };
}

function connectionChart({ machine }: MatchClient): Chart {
  const read = (): Reading => {
    const { value, context } = machine.getSnapshot();
    return { value, caption: context.rounds > 0 ? `Round ${context.rounds} of tries` : '' };
  };
  return { name: 'connection', machine: machine.logic, read };
}

/** Every machine that there is to see: the engine's, and those that the game registers. */
export function chartsOf(link: Link): Chart[] {
  return [
    { name: 'frame', machine: frameMachine, read: (news) => readFrame(news, link) },
    { name: 'engine', machine: engineMachine, read: ({ machines }) => machines.engine },
    { name: 'supervision', machine: supervisionMachine, read: readSupervision },
    { name: 'loading', machine: loadingMachine, read: () => readLoading(link) },
    { name: 'pointer', machine: pointerMachine, read: () => readPointer(link) },
    { name: 'placement', machine: placementMachine, read: () => readPlacement(link) },
    ...(link.client ? [connectionChart(link.client)] : []),
    ...statechartsOf(link.game).map((own) => ({
      name: own.name,
      machine: own.machine,
      own,
      read: () => readOwn(link, own.holder, own.on),
    })),
  ];
}
