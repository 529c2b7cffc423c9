import { mkdirSync, writeFileSync } from 'node:fs';

// A bundler does not follow what a map or an atlas names, so the files go where Vite copies them as they are.
const FOLDER = new URL('../../public/platformer/', import.meta.url);

export function save(name: string, contents: string | Uint8Array): void {
  mkdirSync(FOLDER, { recursive: true });
  writeFileSync(new URL(name, FOLDER), contents);
}
