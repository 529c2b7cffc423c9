import type { Emission } from '../../core/definitions/event.ts';
import type { Entity } from '../../core/values/entity.ts';

/** In the payload of a timer's or a tween's event, stands for the entity that is timed or tweened. */
export const SELF: Entity = Number.MIN_SAFE_INTEGER;

function withSelf(value: unknown, entity: Entity): unknown {
  if (value === SELF) return entity;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map((item) => withSelf(item, entity)));
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withSelf(item, entity)])));
}

/** The event of an entity's timer or tween, with that entity in place of `SELF`. */
export function emissionFor({ event, payload }: Emission, entity: Entity): Emission {
  return { event, payload: withSelf(payload, entity) };
}
