import type { Bounds, Container } from 'pixi.js';
import type { Fill } from '../../../../src/features/drawing/draw-list.ts';
import type { DrawStep, FrameData, RowStep } from '../../frame/frame-builder.ts';
import { stepsIn } from '../../frame/steps.ts';
import { LOOK_NAMES } from '../../list/open-list.ts';
import type { Projection } from '../../projection/projection.ts';
import type { Instance } from './binding.ts';
import type { Effect, Effects } from './effects.ts';
import { placeInstance } from './place-instance.ts';

/** A part of a pass: some of the engine's quads, or a container. */
export interface Piece {
  readonly space: number;
  readonly layer: number;
  readonly projection: Projection;
  readonly step?: DrawStep | Fill;
  readonly container?: Container;
  /** Those of a container, in the pane. */
  readonly bounds?: Bounds;
  /** The filters and masks of its own entity. */
  readonly effect?: Effect;
}

interface Placed extends Piece {
  /** -Infinity for one that does not go by `y`. */
  readonly y: number;
  readonly entity: number;
}

const SPRITES = LOOK_NAMES.indexOf('sprites');

/** The display objects that a space shows, from front to back. */
function placeLooks(looks: readonly Instance[], effects: Effects, space: number, projection: Projection): Placed[] {
  const placed: Placed[] = [];
  for (const instance of looks) {
    const { id, entity, table, row } = instance.record;
    const bounds = table.space[row] === space && placeInstance(instance, projection);
    if (!bounds) continue;
    const { layer, ySort } = instance.fields;
    placed.push({
      space,
      layer: Number(layer) || 0,
      projection,
      container: instance.holder,
      bounds,
      effect: effects.ofEntities.get(id),
      y: ySort ? table.now.y[row] : -Infinity,
      entity,
    });
  }
  return placed.sort((a, b) => a.layer - b.layer || a.y - b.y || a.entity - b.entity).reverse();
}

/**
 * What a space shows, from back to front. Display objects lie over the sprites of their layer, or among those that go
 * by `y`. A run of rows is cut where one of them comes between, and round each entity that has an effect.
 */
export function piecesOf(
  frame: FrameData,
  looks: readonly Instance[],
  effects: Effects,
  space: number | undefined,
  projection: Projection,
): Piece[] {
  if (space === undefined) return [];
  const waiting = placeLooks(looks, effects, space, projection);
  const pieces: Piece[] = [];
  const nextLies = (layer: number, y: number): boolean => {
    const next = waiting.at(-1);
    return next !== undefined && (next.layer < layer || (next.layer === layer && next.y < y));
  };
  const addLooksUnder = (layer: number, y: number): void => {
    while (nextLies(layer, y)) pieces.push(waiting.pop()!);
  };
  const add = (step: DrawStep | Fill, effect?: Effect): void =>
    void pieces.push({ space, layer: step.layer, projection, step, effect });

  const addRows = (step: RowStep): void => {
    const { rows, layer } = step;
    const byRow = effects.ofRows.get(step.look);
    const sprites = step.look === 'sprites' && nextLies(layer, Infinity) ? frame.sorted?.rows.sprites : undefined;
    let from = 0;
    const cutAt = (to: number, effect?: Effect): void => {
      if (to > from) add({ ...step, rows: rows.subarray(from, to) }, effect);
      from = to;
    };
    for (let index = 0; (byRow || sprites) && index < rows.length; index++) {
      const row = rows[index];
      if (sprites?.look.ySort[row] && nextLies(layer, sprites.now.y[row])) {
        cutAt(index);
        addLooksUnder(layer, sprites.now.y[row]);
      }
      const effect = byRow?.get(row);
      if (!effect) continue;
      cutAt(index);
      cutAt(index + 1, effect);
    }
    cutAt(rows.length);
  };

  for (const step of stepsIn(frame, space)) {
    const overSprites = step.look !== 'fills' && LOOK_NAMES.indexOf(step.look) > SPRITES;
    addLooksUnder(step.layer, overSprites ? Infinity : -Infinity);
    if (step.look === 'fills') add(step);
    else if (step.look === 'emitters') add(step, effects.ofEntities.get(step.group.id));
    else addRows(step);
  }
  return pieces.concat(waiting.reverse());
}
