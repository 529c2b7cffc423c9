import type { Vec2 } from 'stagecue';
import type { Simulation } from 'stagecue/node';
import type { Journey } from '../../../examples/quest/progress.ts';

export type Readable = Pick<Simulation, 'read' | 'step'>;

export interface Sight {
  readonly scene: string;
  readonly overlay: string | undefined;
  readonly fading: boolean;
  readonly progress: Journey;
  readonly hero: Vec2 & { resting: number; facingX: number; facingY: number };
  readonly monsters: (Vec2 & { breed: string })[];
}

/** Steps, and then looks. A browser's page is sent its source, so it refers to nothing outside itself. */
export async function stepAndLook(engine: Readable, ticks: number): Promise<Sight> {
  if (ticks > 0) await engine.step(ticks);
  const [loading, progress, heroes, monsters] = await Promise.all(
    ['Loading', 'Progress', 'Hero', 'Monster'].map((name) => engine.read<any>(name)),
  );
  const [hero, ...placed] = await Promise.all(
    [heroes[0], ...monsters].map(
      async (row) => row && { ...row, ...(await engine.read<any>('Transform', row.entity)) },
    ),
  );
  const { current: scene, overlays, transition } = loading;
  return { scene, overlay: overlays.at(-1), fading: !!transition, progress, hero, monsters: placed };
}
