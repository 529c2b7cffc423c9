import { exp } from '../../math/exp.ts';
import { cos, sin } from '../../math/trig.ts';

export type Curve = (t: number) => number;

const OVERSHOOT = 1.70158;

const swell: Curve = (t) => exp(10 * Math.LN2 * (t - 1));

/** Four parabolas of one steepness, each half as wide as the one before. */
function fallAndBounce(t: number): number {
  const x = t * 2.75;
  if (x < 1) return x * x;
  const half = x < 2 ? 0.5 : x < 2.5 ? 0.25 : 0.125;
  const offset = x - (3 - 3 * half);
  return 1 - half * half + offset * offset;
}

const EASING_IN = {
  quad: (t): number => t * t,
  cubic: (t): number => t * t * t,
  quart: (t): number => t * t * t * t,
  quint: (t): number => t * t * t * t * t,
  sine: (t): number => 1 - cos((t * Math.PI) / 2),
  expo: (t): number => (t === 0 ? 0 : swell(t)),
  circ: (t): number => 1 - Math.sqrt(1 - t * t),
  back: (t): number => t * t * ((OVERSHOOT + 1) * t - OVERSHOOT),
  elastic: (t): number => (t === 0 ? 0 : -swell(t) * sin(((10 * t - 10.75) * 2 * Math.PI) / 3)),
  bounce: (t): number => 1 - fallAndBounce(1 - t),
} satisfies Record<string, Curve>;

/** How a tween's progress follows its time. */
export type Easing = 'linear' | `${keyof typeof EASING_IN}${'In' | 'Out' | 'InOut'}`;

export const EASINGS: ReadonlyMap<string, Curve> = new Map<string, Curve>([
  ['linear', (t): number => t],
  ...Object.entries<Curve>(EASING_IN).flatMap(([name, curve]): [string, Curve][] => [
    [`${name}In`, curve],
    [`${name}Out`, (t): number => 1 - curve(1 - t)],
    [`${name}InOut`, (t): number => (t < 0.5 ? curve(2 * t) / 2 : 1 - curve(2 - 2 * t) / 2)],
  ]),
]);
