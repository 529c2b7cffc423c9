import { ensurePackages } from './ensure-packages.js';
import { run, runInstalled } from './run.js';

ensurePackages();
run(process.execPath, ['scripts/build.js']);
// The build's settings map no name to the source, so `stagecue` is the built package, as it is for a user.
runInstalled('tsx/dist/cli.mjs', ['--tsconfig', 'tsconfig.build.json', 'test/bench/run.ts', ...process.argv.slice(2)]);
