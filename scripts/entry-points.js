import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from './run.js';

/** @type {Record<string, string | { types: string }>} */
const exported = JSON.parse(readFileSync(join(checkout, 'package.json'), 'utf8')).exports;

/** What a user can import, `stagecue` first, each with its built declarations. */
export const entryPoints = Object.entries(exported).flatMap(([path, target]) =>
  typeof target === 'string' ? [] : { name: `stagecue${path.slice(1)}`, types: join(checkout, target.types) },
);
