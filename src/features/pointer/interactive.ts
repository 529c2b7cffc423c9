import { builtIn } from '../../core/definitions/built-ins.ts';
import { component } from '../../core/definitions/component.ts';
import { bool, f32, i32 } from '../../core/definitions/field.ts';

/**
 * Lets pointers find the entity, in a box or a circle centred on its `Transform`, or without a size in its looks.
 * A `Sprite`'s picture counts only without a `Shape`. The flags say what they may do to it.
 */
export const Interactive = builtIn(
  component('Interactive', {
    width: f32(),
    height: f32(),
    radius: f32(),
    /** Added to the layer that it is drawn in, to decide what is topmost. */
    layer: i32(),
    hover: bool(true),
    click: bool(true),
    doubleClick: bool(true),
    longPress: bool(true),
    drag: bool(),
    rightClick: bool(true),
    rightDoubleClick: bool(true),
    rightDrag: bool(),
    wheel: bool(true),
  }),
);
