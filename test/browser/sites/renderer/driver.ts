import assert from 'node:assert/strict';
import type { Page } from 'playwright-core';
import { createExtractor } from '../../../../src/features/drawing/extract.ts';
import type { World } from '../../../../src/core/world/world.ts';
import type { Rig } from './rig.ts';

export interface Picture {
  readonly width: number;
  /** 0xRRGGBB. */
  at(x: number, y: number): number;
  /** The pixels that are not black: their bounds, the sum of their red in whole pixels, and how many are part red. */
  ink(): { left: number; top: number; right: number; bottom: number; area: number; soft: number };
}

type Args<M extends keyof Rig> = M extends 'start' ? [Parameters<Rig['start']>[1]?] : Parameters<Rig[M]>;

function pictureOf({ width, height, bytes }: ReturnType<Rig['frame']>): Picture {
  const at = (x: number, y: number) => {
    const index = ((height - 1 - y) * width + x) * 4;
    return (bytes[index] << 16) | (bytes[index + 1] << 8) | bytes[index + 2];
  };
  const ink = () => {
    const found = { left: width, top: height, right: 0, bottom: 0, area: 0, soft: 0 };
    for (let y = 0; y < height; y++) {
      for (let x = 0; x < width; x++) {
        if (at(x, y) === 0) continue;
        const red = at(x, y) >> 16;
        found.left = Math.min(found.left, x);
        found.top = Math.min(found.top, y);
        found.right = Math.max(found.right, x + 1);
        found.bottom = y + 1;
        found.area += red / 255;
        found.soft += Number(red > 0 && red < 255);
      }
    }
    return found;
  };
  return { width, at, ink };
}

/** The test's side of the rig in one of the page's threads. */
export function drive(page: Page, thread: 'worker' | 'page') {
  const call = <M extends keyof Rig>(method: M, ...args: Args<M>) =>
    page.evaluate(
      (all: unknown[]) => (globalThis as unknown as { callRig(...all: unknown[]): unknown }).callRig(...all),
      [thread, method, args] as unknown[],
    ) as Promise<Awaited<ReturnType<Rig[M]>>>;
  const extractors = new WeakMap<World, ReturnType<typeof createExtractor>>();
  let spare: ArrayBuffer | undefined;
  const show = (world: World, dueIn?: number) => {
    if (!extractors.has(world)) extractors.set(world, createExtractor(world));
    const { buffer, ...list } = extractors.get(world)!(spare, dueIn);
    spare = buffer.byteLength < 20_000 ? buffer : undefined;
    return call('show', { ...list, bytes: new Uint8Array(buffer) });
  };
  const frame = async (ms: number) => {
    const read = await call('frame', ms);
    assert.equal(read.error, 0);
    return pictureOf(read);
  };
  const draw = async (world: World) => {
    await show(world);
    return frame(1000);
  };
  return { call, show, frame, draw };
}
