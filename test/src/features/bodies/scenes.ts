import {
  Body,
  Collider,
  PolygonCollider,
  Transform,
  Velocity,
  defineGame,
  updater,
  write,
  type Part,
  type Vec2,
} from 'stagecue';
import { simulate } from 'stagecue/node';
import { seededRandom } from '../../spatial/box-sets.ts';
import type { Form } from '../convex-distance.ts';

export interface Thing extends Vec2 {
  form: Form;
  /** With these it is a body, and otherwise an obstacle, which moves if it has a velocity. */
  body?: NonNullable<Parameters<typeof Body>[0]>;
  velocity?: Partial<Vec2>;
  collider?: Parameters<typeof Collider>[0];
}

export const box = (width: number, height = width): Form => ({ width, height });
export const polygon = (...flat: number[]) => ({
  points: flat.flatMap((x, at) => (at % 2 ? [] : { x, y: flat[at + 1] })),
});

function partsOf({ x, y, form: { points, ...size }, body, velocity, collider }: Thing, origin: Vec2): Part[] {
  return [
    Transform({ x: origin.x + x, y: origin.y + y }),
    Collider({ solid: true, static: !body && !velocity, ...size, ...collider }),
    ...(points ? [PolygonCollider({ points })] : []),
    ...(body || velocity ? [Velocity(velocity)] : []),
    ...(body ? [Body(body)] : []),
  ];
}

export interface Seen extends Vec2 {
  vx: number;
  vy: number;
  onFloor: boolean;
  onWall: number;
  squeezed: boolean;
}

interface Options {
  gravity?: Vec2;
  origin?: Vec2;
  drive?(tick: number, velocity: any, body: any): void;
}

/** Plays a scene, and gives each thing as each tick leaves it, from the origin. */
export async function frames(things: Thing[], ticks: number, options: Options = {}) {
  const { gravity = { x: 0, y: 900 }, origin = { x: 0, y: 0 }, drive } = options;
  const seen: Seen[][] = [];
  const steer = updater('steer', {
    uses: { velocity: write(Velocity), body: write(Body) },
    run: ({ velocity, body }, { tick }) => drive?.(tick, velocity, body),
  });
  const watch = updater('watch', {
    stage: 'late',
    uses: { at: Transform, v: Velocity, body: Body },
    run({ at, v, body }) {
      seen.push(
        things.map((_, e) => ({
          x: at.x[e] - origin.x,
          y: at.y[e] - origin.y,
          vx: v.x[e],
          vy: v.y[e],
          onFloor: body.onFloor[e] === 1,
          onWall: body.onWall[e],
          squeezed: body.squeezed[e] === 1,
        })),
      );
    },
  });
  const setup = ({ spawn }: any) => things.forEach((thing) => spawn(...partsOf(thing, origin)));
  const sim = await simulate(
    defineGame({ updaters: [steer, watch], scenes: { scene: { gravity, setup } }, start: 'scene' }),
  );
  await sim.step(ticks).finally(() => sim.stop());
  return seen;
}

export function diceOf(seed: number) {
  const random = seededRandom(7919 * seed + 1);
  const between = (low: number, high: number) => low + (high - low) * random();
  const pick = <T>(...among: T[]) => among[Math.floor(random() * among.length)];
  const far = pick(0, 0, 3000, 100_000, 1_000_000);
  return {
    random,
    between,
    pick,
    /** Each power of ten as likely as the next. */
    magnitude: (low: number, high: number) => low * (high / low) ** random(),
    origin: { x: Math.round(between(-far, far)), y: Math.round(between(-far, far)) },
    /** The overlap that the manual says does not count there. */
    skin: 0.01 + (far + 500) / 2 ** 21,
  };
}

/** Tries a property with many seeds: `STAGECUE_TRIALS` times as many, for a search. */
export async function forSeeds(count: number, property: (dice: ReturnType<typeof diceOf>) => Promise<void>) {
  const failures: string[] = [];
  for (let seed = 0; seed < count * Number(process.env.STAGECUE_TRIALS ?? 1); seed++) {
    await property(diceOf(seed)).catch((error) => failures.push(`seed ${seed}: ${error.message}`));
  }
  if (failures.length > 0) throw new Error(`${failures.length} failed.\n${failures.slice(0, 8).join('\n')}`);
}
