import { BlurFilter, Graphics } from 'pixi.js';
import { bool, component, data, drawn, f32, ref, type Entity } from 'stagecue';
import type { PixiStage } from 'stagecue/worker';
import { expectTypeOf } from 'vitest';

declare const stage: PixiStage;
const Rope = drawn(component('Rope', { width: f32(), taut: bool(), to: ref(), knots: data<{ x: number }[]>([]) }));

stage.look(Rope, () => new Graphics(), {
  update(made, { entity, width, taut, to, knots }) {
    expectTypeOf(made).toEqualTypeOf<Graphics>();
    expectTypeOf({ entity, width, taut, to }).toEqualTypeOf<{
      entity: Entity;
      width: number;
      taut: boolean;
      to: Entity | null;
    }>();
    expectTypeOf(knots).toEqualTypeOf<readonly { readonly x: number }[]>();
  },
});
stage.filter(Rope, () => new BlurFilter(), { update: (blur, { width }) => (blur.strength = width) });

// @ts-expect-error It has no such field.
stage.look(Rope, ({ length }) => new Graphics().circle(0, 0, length));
// @ts-expect-error A filter is no display object.
stage.look(Rope, () => new BlurFilter());
