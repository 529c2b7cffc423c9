import type { AnyStateMachine } from 'xstate';
import type { UpdaterStage } from '../../src/core/definitions/when-run.ts';
import { checkName, checkOptions, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { checkMachine } from './check.ts';
import { onEntity } from './on-entity.ts';
import { onStore } from './on-store.ts';
import type { EntityStatechart, StatechartOptions, StoreStatechart } from './types.ts';

/** Defines a store that runs a machine, with its state in the world and its delays in ticks. */
export function statechart<M extends AnyStateMachine>(
  name: string,
  machine: M,
  options: StatechartOptions<M> & { readonly per: 'store' },
): StoreStatechart<M>;
/** Defines a component that runs a machine on each of its entities, with state in the world and delays in ticks. */
export function statechart<M extends AnyStateMachine>(
  name: string,
  machine: M,
  ...options: object extends StatechartOptions<M>
    ? [options?: StatechartOptions<M> & { readonly per?: 'entity' }]
    : [options: StatechartOptions<M> & { readonly per?: 'entity' }]
): EntityStatechart<M>;
export function statechart(
  name: string,
  machine: AnyStateMachine,
  options: { readonly per?: string; readonly input?: unknown; readonly stage?: UpdaterStage } = {},
): object {
  checkName('statechart', name);
  const owner = `Statechart "${name}"`;
  checkMachine(owner, machine);
  checkOptions(owner, options, ['per', 'input', 'stage']);
  const { per = 'entity', input, stage } = options;
  if (per === 'entity') return onEntity(name, machine, input, stage);
  if (per === 'store') return onStore(name, machine, input, stage);
  throw new GameError(`${owner} has ${shown(per)} as \`per\`.\nUse 'entity' or 'store'.`);
}
