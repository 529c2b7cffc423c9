// The parts of a wall come from a function in a setup, which a restored game has not run. So that function is tried on
// some made-up walls, and what it gives is kept as data.
import { parseSignature, type Part } from '../../../core/definitions/component.ts';
import { GameError } from '../../../errors/errors.ts';
import type { SolidBox } from '../../../formats/maps/solid-boxes.ts';
import type { Vec2 } from '../../../math/types.ts';

/** A box, or with `points` a convex polygon round the centre of that box. */
export interface Wall extends SolidBox {
  readonly points?: readonly Vec2[];
}

export const MEASURES = {
  x: ({ x }: Wall): unknown => x,
  y: ({ y }: Wall): unknown => y,
  width: ({ width }: Wall): unknown => width,
  height: ({ height }: Wall): unknown => height,
  centerX: ({ x, width }: Wall): unknown => x + width / 2,
  centerY: ({ y, height }: Wall): unknown => y + height / 2,
  halfWidth: ({ width }: Wall): unknown => width / 2,
  halfHeight: ({ height }: Wall): unknown => height / 2,
  points: ({ points }: Wall): unknown => points,
};

export type Measure = keyof typeof MEASURES;

export interface PartPattern {
  readonly signature: string;
  readonly values: readonly unknown[];
  /** For each field, the measure of the wall that it takes in place of its value. */
  readonly measures: readonly (Measure | null)[];
}

/** By `kindOf`. */
export type WallPatterns = readonly (readonly PartPattern[])[];

export const kindOf = ({ oneWay, points }: Wall): number => +oneWay + (points ? 2 : 0);

const TRIED = [
  { x: 35, y: 131, width: 17, height: 11 },
  { x: -2049, y: -77, width: 3, height: 4099 },
  { x: 9001, y: 8003, width: 4093, height: 5 },
];

function patternOf(title: string, walls: readonly Wall[], partsOf: (wall: Wall) => readonly Part[]): PartPattern[] {
  const tries = walls.map(
    (wall) => new Map(partsOf(wall).map(({ component, values }) => [component.signature, values])),
  );
  const refuse = (problem: string): never => {
    throw new GameError(
      `\`walls\` of spawnMap() gives ${problem}, but the colliders of ${title} are made anew as its cells change.\n` +
        "Give every wall the same components, in which a field is a constant, or the box's x, y, width or height.",
    );
  };
  if (new Set(tries.map((parts) => [...parts.keys()].join())).size > 1)
    refuse('some boxes other components than others');
  return Array.from(tries[0], ([signature, values]) => {
    const measures = values.map((first, index) => {
      const given = JSON.stringify(tries.map((parts) => parts.get(signature)?.[index]));
      if (given === JSON.stringify(walls.map(() => first))) return null;
      const [name, fields] = parseSignature(signature);
      const measure = (Object.keys(MEASURES) as Measure[]).find(
        (each) => given === JSON.stringify(walls.map(MEASURES[each])),
      );
      return measure ?? refuse(`a ${name}.${fields[index][0]} that differs from box to box`);
    });
    return { signature, values: values.map((value, index) => (measures[index] ? 0 : value)), measures };
  });
}

/** Without `shapes` there are no polygons. */
export function wallPatternsOf(title: string, shapes: boolean, partsOf: (wall: Wall) => readonly Part[]): WallPatterns {
  return (shapes ? [0, 1, 2, 3] : [0, 1]).map((kind) => {
    const walls = TRIED.map((box): Wall => {
      const [x, y] = [box.width / 2, box.height / 2];
      return {
        ...box,
        oneWay: kind % 2 === 1,
        ...(kind > 1 && {
          points: [
            { x, y: -y },
            { x, y },
            { x: -x, y },
          ],
        }),
      };
    });
    return patternOf(title, walls, partsOf);
  });
}
