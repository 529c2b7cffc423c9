// Compares the built package's public API with the reports in api/. With --update, writes them.
import { mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { CompilerState, Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { entryPoints } from './entry-points.js';
import { checkout } from './run.js';

const update = process.argv.includes('--update');
const reportFolder = join(checkout, 'api');
const compilerOptions = {
  strict: true,
  skipLibCheck: true,
  target: 'ES2023',
  module: 'ESNext',
  moduleResolution: 'Bundler',
  types: ['node'],
};
const silent = { default: { logLevel: /** @type {never} */ ('none') } };

const configs = entryPoints.map(({ name, types }) =>
  ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(checkout, 'package.json'),
    configObject: {
      projectFolder: checkout,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFolder,
        reportFileName: name.replaceAll('/', '-'),
        reportTempFolder: join(checkout, 'node_modules/.cache/api'),
        // A type that a signature names is part of the API, whether or not it can be imported.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  }),
);

mkdirSync(reportFolder, { recursive: true });
const compilerState = CompilerState.create(configs[0], {
  additionalEntryPoints: entryPoints.map(({ types }) => types),
});
const results = configs.map((config) =>
  Extractor.invoke(config, { compilerState, localBuild: update, printApiReportDiff: !update }),
);
if (results.some(({ succeeded }) => !succeeded)) {
  console.error(
    'The public API is not as reported in api/.\nIf no program that worked is broken by the change, run `npm run api`.',
  );
  process.exitCode = 1;
}
