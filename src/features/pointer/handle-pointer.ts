import { INTERACTION_TYPES, type Interaction, type InteractionType } from '../../core/input/interaction.ts';
import { Answered } from '../../core/input/requests.ts';
import type { UpdaterContext } from '../../core/updaters/context.ts';
import { checkOptions } from '../../errors/checks.ts';

/** A handler refuses by returning `false`. `disallowed` hears of whatever an entity did not permit. */
export type PointerHandlers<Data = unknown> = {
  readonly [Type in InteractionType | 'disallowed']?: (interaction: Interaction<Data>) => unknown;
};

const HANDLERS = [...INTERACTION_TYPES, 'disallowed'];

/** Gives this tick's interactions to their handlers, in order, and sends the answers to the input actor. */
export function handlePointer<Data = unknown>(
  { input, emit }: Pick<UpdaterContext, 'input' | 'emit'>,
  handlers: PointerHandlers<Data>,
): void {
  checkOptions('handlePointer()', handlers, HANDLERS);
  // The input actor hears of new data only in the next tick, and the gesture may go on in this one.
  const assigned = new Map<number, unknown>();
  input.interactions.forEach((given, index) => {
    const { allowed, gesture, type } = given;
    const handler = handlers[allowed ? type : 'disallowed'];
    if (!handler) return;
    const data = assigned.has(gesture) ? assigned.get(gesture) : given.data;
    const interaction = { ...given, data } as Interaction<Data>;
    const accepted = handler(interaction) !== false;
    const changed = interaction.data !== data && gesture !== 0;
    if (changed) assigned.set(gesture, interaction.data);
    emit(Answered(changed ? { index, accepted, data: interaction.data } : { index, accepted }));
  });
}
