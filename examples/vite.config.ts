import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { fromSource } from '../scripts/from-source.js';
import { stagecue } from '../tools/vite/index.ts';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  appType: 'mpa',
  plugins: [stagecue(), fromSource()],
  server: { open: '/arena/' },
});
