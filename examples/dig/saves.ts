import type { Engine } from 'stagecue/browser';

const CACHE = 'stagecue-dig';
const SLOT = 'save';
const REWIND_TICKS = 180;

// Each gives what to tell the player.

/** A whole cave is a large thing to put in `localStorage` as text, and a cache takes bytes as they are. */
export async function saveGame(engine: Engine): Promise<string> {
  const bytes = await engine.snapshot();
  await (await caches.open(CACHE)).put(SLOT, new Response(bytes.slice()));
  return 'Saved';
}

export async function loadGame(engine: Engine): Promise<string> {
  const saved = await (await caches.open(CACHE)).match(SLOT);
  if (!saved) return 'Nothing is saved yet';
  await engine.restore(new Uint8Array(await saved.arrayBuffer()));
  return 'Loaded';
}

export async function rewindGame(engine: Engine): Promise<string> {
  const { tick, kept } = await engine.status();
  await engine.rewind(Math.max(kept.first, tick - REWIND_TICKS));
  return 'Rewound';
}
