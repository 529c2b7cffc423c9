import type { Entity } from '../definitions/entity.ts';
import type { Emission } from '../definitions/event.ts';
import type { World } from '../world/world.ts';

/** In the payload of a timer's or a tween's event, stands for the entity that is timed or tweened. */
export const SELF: Entity = Number.MIN_SAFE_INTEGER;

function withSelf(value: unknown, entity: Entity): unknown {
  if (value === SELF) return entity;
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Object.freeze(value.map((item) => withSelf(item, entity)));
  return Object.freeze(Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withSelf(item, entity)])));
}

/** The events of one run of a step. */
export class Announcements {
  readonly #payloads = new Map<string, unknown[]>();

  add({ event, payload }: Emission, self: Entity): void {
    const filled = withSelf(payload, self);
    if (!this.#payloads.get(event)?.push(filled)) this.#payloads.set(event, [filled]);
  }

  /** Call from an `after` step of `update`: any earlier, and the stage would replace the list that this adds to. */
  publish(world: World): void {
    for (const [name, payloads] of this.#payloads) {
      const lists = world.events.get(name);
      lists?.set({ ...lists.now.value, update: lists.now.value.update.concat(payloads) });
    }
  }
}
