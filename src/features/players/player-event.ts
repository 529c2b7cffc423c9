import type { AnyEvent, Emission, GameEvent } from '../../core/definitions/event.ts';
import { MAX_PLAYERS } from '../../core/input/seats.ts';
import { checkName, checkWhole } from '../../errors/checks.ts';
import { checkShape, checkedPayload, playerEvents, type PayloadShape } from './payload-shape.ts';

type ValueOf<Field> = Field extends 'boolean'
  ? boolean
  : Field extends 'string' | { readonly type: 'string' }
    ? string
    : Field extends { readonly oneOf: readonly (infer Choice)[] }
      ? Choice
      : Field extends { readonly listOf: infer Item }
        ? readonly ValueOf<Item>[]
        : number;

/** An event that a player's machine may send into a match. Its readers get the payload and `player`. */
export type PlayerEvent<T> = ((
  ...payload: Record<never, never> extends T ? [given?: T & { player?: number }] : [given: T & { player?: number }]
) => Emission<T & { player: number }>) &
  GameEvent<T & { player: number }>;

/**
 * Defines the only kind of event that `engine.emit` takes online. Its payload is checked against `shape`, and there
 * its `player` is the sender's seat. Elsewhere that is 0, unless the payload names another.
 */
export function playerEvent<const Shape extends PayloadShape = Record<never, never>>(
  name: string,
  shape: Shape = {} as Shape,
): PlayerEvent<{ -readonly [Key in keyof Shape]: ValueOf<Shape[Key]> }> {
  checkName('event', name);
  checkShape(name, shape);
  playerEvents.add(name, shape);
  const make = (given: { player?: number } = {}): Emission => {
    const fields = checkedPayload(name, shape, given);
    const player = checkWhole(`\`player\` of player event "${name}"`, given.player ?? 0, 0, MAX_PLAYERS - 1);
    return { event: name, payload: Object.freeze({ ...fields, player }) };
  };
  const made: AnyEvent = Object.assign(Object.defineProperty(make, 'name', { value: name }), {
    kind: 'event' as const,
  });
  return made as ReturnType<typeof playerEvent<Shape>>;
}
