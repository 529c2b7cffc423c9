import type { SimulateOptions, Simulation } from 'stagecue/node';
import { onTestFinished } from 'vitest';
import { start } from '../games/run.ts';
import { serveFiles } from '../games/voyage-files.ts';
import voyage, { Order } from '../games/voyage.ts';

type Given = Parameters<typeof Order>[0];

export async function order(sim: Simulation, ...orders: Given[]) {
  for (const each of orders) await sim.emit(Order(each));
  await sim.step();
}

export const sceneOf = async (sim: Simulation) => (await sim.status()).scene;

export async function openServer() {
  const server = await serveFiles();
  onTestFinished(server.close);
  return server;
}

/** Starts the game against a server of its own. */
export async function setSail(options: SimulateOptions = {}) {
  const server = await openServer();
  const sim = await start(options.transport ? 'voyage' : voyage, { assetBase: server.assetBase, ...options });
  return { sim, server };
}

export async function land(sim: Simulation) {
  await order(sim, { call: 'switchScene', scene: 'island' });
  await sim.step();
}
