import { defineConfig } from 'vitest/config';
import { fromSource } from '../../scripts/from-source.js';

// Apart from `npm test`, because it needs `firefox-esr` and `jsc` on the PATH.
export default defineConfig({
  plugins: [fromSource()],
  test: { include: ['test/engines/*.test.ts'], testTimeout: 120_000, hookTimeout: 120_000 },
});
