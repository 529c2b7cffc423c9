import { ensurePackages } from './ensure-packages.js';
import { runInstalled } from './run.js';

ensurePackages();
runInstalled('vite/bin/vite.js', ['--config', 'site/vite.config.ts', ...process.argv.slice(2)]);
