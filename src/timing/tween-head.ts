import type { Entity } from '../definitions/entity.ts';
import type { Emission } from '../definitions/event.ts';
import { clamp, lerp } from '../math/scalar.ts';
import type { ArrayKind } from '../world/block.ts';
import type { Column } from '../world/column.ts';
import type { World } from '../world/world.ts';
import { Announcements } from './announcements.ts';
import type { Playhead } from './playable.ts';
import type { Change } from './timeline.ts';
import type { Starts } from './tween.ts';

/** An integer column would cut off the fraction, and wrap round where an easing overshoots. */
function fitted(kind: ArrayKind, value: number): number {
  if (kind === 'f32' || kind === 'f64') return value;
  if (kind === 'i32') return clamp(Math.round(value), -0x80000000, 0x7fffffff);
  return clamp(Math.round(value), 0, kind === 'u8' ? 0xff : 0xffffffff);
}

/** Writes what timelines play into the columns of `target`. */
export class TweenHead implements Playhead {
  target: Entity = 0;
  /** Replaced, never changed, when a change begins. */
  starts: Starts = {};
  readonly announcements = new Announcements();
  readonly #world: World;

  constructor(world: World) {
    this.#world = world;
  }

  apply({ component, tracks }: Change, id: number, progress: number, first: boolean): void {
    const { target } = this;
    const table = this.#world.tables.get(component);
    if (!table?.has(target)) return;
    if (first || !(id in this.starts)) {
      const values = tracks.map(({ field, from }) => from ?? table.storage<Column>(field)?.now.array[target] ?? 0);
      this.starts = { ...this.starts, [id]: values };
    }
    const starts = this.starts[id];
    for (let index = 0; index < tracks.length; index++) {
      const { field, end, relative } = tracks[index];
      const column: Column | undefined = table.storage<Column>(field);
      // A saved game may be tweening a field that the component has since lost.
      if (!column) continue;
      const value = lerp(starts[index], relative ? starts[index] + end : end, progress);
      column.now.array[target] = fitted(column.now.kind, value);
      column.markWritten();
    }
  }

  emit(event: Emission): void {
    this.announcements.add(event, this.target);
  }
}
