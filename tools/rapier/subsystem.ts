import type { PhysicsContext, Subsystem } from '../../actors/index.ts';
import { loadRapier } from './library.ts';
import { castRays, reportContacts } from './reports.ts';
import { Simulation, type Step } from './simulation.ts';
import type { Data } from './declared-data.ts';

export async function startRapier(
  scale: number,
  signal: AbortSignal,
): Promise<Subsystem<Data, PhysicsContext, Uint8Array, Step>> {
  const simulation = new Simulation(await loadRapier(), scale);
  signal.addEventListener('abort', () => simulation.free());
  const advance = (data: Data, context: PhysicsContext): Step => {
    const step = simulation.plan(data, context);
    simulation.take(step);
    return step;
  };
  // Rapier 0.20 panics in a rare step after many removals, and in every run alike. So starting anew is alike too.
  const advanceSomehow = (data: Data, context: PhysicsContext): Step => {
    try {
      return advance(data, context);
    } catch (error) {
      if (!(error instanceof WebAssembly.RuntimeError)) throw error;
      simulation.restore(undefined);
      return advance(data, context);
    }
  };
  return {
    run(data, context) {
      const step = advanceSomehow(data, context);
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
