import { join } from 'node:path';
import { ensurePackages } from './ensure-packages.js';
import { checkout } from './run.js';

ensurePackages();
const { buildSite } = await import('../site/build.js');
await buildSite(join(checkout, 'site/dist'));
console.log('The site is in site/dist.');
