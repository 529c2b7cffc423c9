import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';

declare module 'vitest' {
  interface ProvidedContext {
    packingFolder: string;
  }
}

/** Gives the tests of the package a folder in which one of them packs it for all. */
export default function (project: TestProject) {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-packing-'));
  project.provide('packingFolder', folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
