import type { Emission } from '../../core/definitions/event.ts';
import type { FieldKind } from '../../core/definitions/field.ts';
import type { StepContext } from '../../core/feature-api/step.ts';
import type { Entity } from '../../core/values/entity.ts';
import { clamp, lerp } from '../../math/scalar.ts';
import { emissionFor } from '../timing/self-in-payload.ts';
import type { TimelineTarget } from './playable.ts';
import type { Change } from './timeline.ts';

/** For each `tween()` of a timeline that has begun, by its number, the values that it began at. */
export type Starts = Readonly<Record<number, readonly number[]>>;

/** An integer column would cut off the fraction, and wrap round where an easing overshoots. */
function fitted(kind: FieldKind, value: number): number {
  if (kind === 'f32' || kind === 'f64') return value;
  if (kind === 'i32') return clamp(Math.round(value), -0x80000000, 0x7fffffff);
  return clamp(Math.round(value), 0, kind === 'u32' ? 0xffffffff : 0xff);
}

/** Writes what timelines play into the columns of `target`. */
export class TweenWriter implements TimelineTarget {
  target: Entity = 0;
  /** Replaced, never changed, when a change begins. */
  starts: Starts = {};
  readonly #context: StepContext;

  constructor(context: StepContext) {
    this.#context = context;
  }

  apply({ component: name, tracks }: Change, id: number, progress: number, first: boolean): void {
    const { target } = this;
    const component = this.#context.component(name);
    if (!component || !this.#context.has(target, component)) return;
    // A saved game may be tweening a field that the component has since lost.
    const columns = this.#context.write(component) as Partial<Record<string, Record<Entity, number>>>;
    if (first || !(id in this.starts)) {
      const values = tracks.map(({ field, from }) => from ?? columns[field]?.[target] ?? 0);
      this.starts = { ...this.starts, [id]: values };
    }
    const starts = this.starts[id];
    for (let index = 0; index < tracks.length; index++) {
      const { field, end, relative } = tracks[index];
      const column = columns[field];
      if (!column) continue;
      const value = lerp(starts[index], relative ? starts[index] + end : end, progress);
      column[target] = fitted(component.fields[field].kind, value);
    }
  }

  emit(event: Emission): void {
    this.#context.emit(emissionFor(event, this.target));
  }
}
