import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ensurePackages } from './ensure-packages.js';
import { checkout, run } from './run.js';

// npm keeps a flag that comes before `--` for itself, and leaves only `--template=name` whole.
const kept = process.env.npm_config_template;
if (kept === 'true') {
  console.error('npm has taken --template for itself.\nCall it as: npm run new -- <folder> --template <name>');
  process.exit(2);
}
const args = [...(kept ? ['--template', kept] : []), ...process.argv.slice(2)];

ensurePackages();
// The new game links to this checkout, and imports its build.
if (!existsSync(join(checkout, 'dist'))) run(process.execPath, ['scripts/build.js']);
const command = ['node_modules/tsx/dist/cli.mjs', 'tools/cli/bin.ts'].map((file) => join(checkout, file));
// npm runs a script in the checkout, but the folder was named from where npm was called.
run(process.execPath, [...command, 'new', ...args], { cwd: process.env.INIT_CWD ?? process.cwd() });
