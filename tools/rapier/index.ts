/**
 * Rigid bodies.
 * @module stagecue/rapier
 */
import { actor, type Actor } from '../../actors/index.ts';
import { importChunk } from '../../src/chunks/import-chunk.ts';
import { checkOptions, shown } from '../../src/errors/checks.ts';
import { GameError } from '../../src/errors/errors.ts';
import { RigidBody } from './components.ts';
import { USES } from './declared-data.ts';

export { FixedJoint, PrismaticJoint, RevoluteJoint, SpringJoint } from './components.ts';
export { RigidBody, RigidCollider, RigidPolygon, RigidRay } from './components.ts';
export { mapColliders } from './map-colliders.ts';

/** The options of `rapier`. */
export interface RapierOptions {
  /** Rapier is tuned for things about a metre across. 50 by default. */
  readonly pixelsPerMeter?: number;
  /** Ticks from one of Rapier's snapshots to the next, 240 by default. A restart repeats the steps since the last. */
  readonly saveEvery?: number;
}

/** Rigid-body physics, for a game's `actors`. */
export function rapier(options: RapierOptions = {}): Actor {
  checkOptions('rapier()', options, ['pixelsPerMeter', 'saveEvery']);
  const { pixelsPerMeter = 50, saveEvery = 240 } = options;
  if (!(typeof pixelsPerMeter === 'number' && pixelsPerMeter >= 0.01 && pixelsPerMeter <= 10_000)) {
    throw new GameError(`\`pixelsPerMeter\` is ${shown(pixelsPerMeter)}.\nPass a number from 0.01 to 10000.`);
  }
  return actor('rapier', {
    role: 'physics',
    uses: USES,
    moves: RigidBody,
    saveEvery,
    start: async ({ signal }) =>
      (await importChunk(() => import('./subsystem.ts'), import.meta.url)).startRapier(pixelsPerMeter, signal),
  });
}
