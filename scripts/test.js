import { ensureBrowser } from './ensure-browser.js';
import { ensurePackages } from './ensure-packages.js';
import { runInstalled } from './run.js';

ensurePackages();
await ensureBrowser();
runInstalled('vitest/vitest.mjs', ['run', ...process.argv.slice(2)]);
