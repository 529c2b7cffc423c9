import type { PhysicsContext, Subsystem } from '../../actors/host/index.ts';
import { loadRapier } from './library.ts';
import { castRays, reportContacts } from './reports.ts';
import { Simulation, type Step } from './simulation.ts';
import type { Data } from './uses.ts';

export async function startRapier(
  scale: number,
  signal: AbortSignal,
): Promise<Subsystem<Data, PhysicsContext, Uint8Array, Step>> {
  const simulation = new Simulation(await loadRapier(), scale);
  signal.addEventListener('abort', () => simulation.ground.world.free());
  return {
    run(data, context) {
      const step = simulation.plan(data, context);
      simulation.take(step);
      simulation.bodies.write(data, step?.bodies ?? []);
      reportContacts(simulation, context);
      castRays(simulation, data);
      return step;
    },
    save: () => simulation.save(),
    restore: (bytes) => simulation.restore(bytes),
    redo: (step) => simulation.take(step),
  };
}
