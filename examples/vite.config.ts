import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { fromSource } from '../scripts/from-source.js';
import { stagecue } from '../tools/vite/index.ts';

const root = fileURLToPath(new URL('.', import.meta.url));

/** The gallery's page, and each example's. */
const PAGES = ['.', ...readdirSync(root)]
  .map((folder) => join(root, folder, 'index.html'))
  .filter((page) => existsSync(page));

export default defineConfig({
  root,
  appType: 'mpa',
  plugins: [stagecue({ serveMatches: 'split-screen/game.ts' }), fromSource()],
  server: { open: '/' },
  build: { rollupOptions: { input: PAGES } },
});
