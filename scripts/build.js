import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { llmsText } from '../site/llms.js';
import { checkout, runInstalled } from './run.js';

// The compiler leaves the output of a deleted source file in place, and it would be packed.
rmSync(join(checkout, 'dist'), { recursive: true, force: true });
// It only emits, since a user waits for it in an install from git. `npm run typecheck` does the checking.
runInstalled('typescript/bin/tsc', ['--project', 'tsconfig.build.json']);
writeFileSync(join(checkout, 'llms.txt'), llmsText());
