import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePackages } from './ensure-packages.js';
import { checkout, run } from './run.js';

ensurePackages();
// The new game links to this checkout, and imports its build.
if (!existsSync(join(checkout, 'dist'))) run(process.execPath, ['scripts/build.js']);
const command = ['node_modules/tsx/dist/cli.mjs', 'tools/cli/bin.ts'].map((file) => join(checkout, file));
// npm runs a script in the checkout, but the folder was named from where npm was called.
run(process.execPath, [...command, 'new', ...process.argv.slice(2)], { cwd: process.env.INIT_CWD ?? process.cwd() });
