import { simulate, type SimulateOptions, type Simulation } from 'stagecue/node';
import { onTestFinished, vi } from 'vitest';
import { Heard, Order, diary } from './diary.ts';

export const DIARY = new URL('./diary.ts', import.meta.url);

export async function visit(options: SimulateOptions = {}, game: Parameters<typeof simulate>[0] = diary()) {
  const sim = await simulate(game, options);
  onTestFinished(() => sim.stop());
  return sim;
}

/** Has the game do something, and runs the tick after that too, which hears how it went. */
export async function order(sim: Simulation, what: Parameters<typeof Order>[0]) {
  await sim.emit(Order(what));
  await sim.step(2);
  return (await sim.read(Heard)).outcomes.at(-1);
}

export function warnings() {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => undefined);
  onTestFinished(() => warn.mockRestore());
  return () => warn.mock.calls.map(([message]) => String(message));
}
