// Compiles each `ts` block of the manual against the built package.
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import ts from 'typescript';
import { entryPoints } from './entry-points.js';
import { checkout } from './run.js';

const folder = join(checkout, 'node_modules/.cache/samples');
const given = join(checkout, 'test/docs/given.ts');
const pages = [
  'README.md',
  ...readdirSync(join(checkout, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

/** @type {ts.CompilerOptions} */
const options = {
  strict: true,
  noEmit: true,
  skipLibCheck: true,
  allowImportingTsExtensions: true,
  target: ts.ScriptTarget.ES2023,
  module: ts.ModuleKind.ESNext,
  moduleDetection: ts.ModuleDetectionKind.Force,
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  types: ['node', 'vite/client'],
  paths: Object.fromEntries(entryPoints.map(({ name, types }) => [name, [types]])),
};

/**
 * A block that starts with `// name.ts` is that whole file, and a line like it further down starts another.
 * @param {string} page
 */
function samplesOf(page) {
  const text = readFileSync(join(checkout, page), 'utf8');
  return [...text.matchAll(/^```ts\n(.*?)^```/gms)].flatMap((block) => {
    let line = text.slice(0, block.index).split('\n').length + 1;
    return block[1].split(/^(?=\/\/ [\w.-]+\.ts\b)/m).map((code) => {
      const sample = { page, line, code, name: /^\/\/ ([\w.-]+\.ts)\b/.exec(code)?.[1] };
      line += code.split('\n').length - 1;
      return sample;
    });
  });
}

/**
 * A fragment, which does not import `stagecue` itself, is lent what it uses of `stagecue` and of the given names.
 * @param {string} code
 * @param {Map<string, string[]>} lenders
 */
function lent(code, lenders) {
  if (/ from 'stagecue';$/m.test(code)) return '';
  const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest);
  const declared = file.statements.flatMap((statement) => {
    const named = ts.isVariableStatement(statement)
      ? statement.declarationList.declarations.map(({ name }) => name)
      : [];
    const own = ts.isImportDeclaration(statement)
      ? [statement.importClause]
      : [/** @type {{ name?: ts.Node }} */ (statement).name];
    return [...named, ...own].flatMap((node) => node?.getText(file).match(/\w+/g) ?? []);
  });
  const used = new Set(code.match(/\w+/g)?.filter((word) => !declared.includes(word)));
  return [...lenders]
    .map(([from, names]) => `import { ${names.filter((name) => used.delete(name))} } from ${JSON.stringify(from)};`)
    .join('');
}

const modules = new Map([
  [given, given],
  ['stagecue', entryPoints[0].types],
]);
const library = ts.createProgram([...modules.values()], options);
const checker = library.getTypeChecker();
const lenders = new Map(
  Array.from(modules, ([name, path]) => {
    const symbol = /** @type {ts.Symbol} */ (
      checker.getSymbolAtLocation(/** @type {ts.SourceFile} */ (library.getSourceFile(path)))
    );
    return [name, checker.getExportsOfModule(symbol).map((each) => each.name)];
  }),
);

rmSync(folder, { recursive: true, force: true });
const samples = pages.flatMap(samplesOf);
const readmeGame = /** @type {{ code: string }} */ (samples.find(({ name }) => name === 'game.ts'));
const written = new Map(
  samples.map((sample) => {
    const place = join(folder, basename(sample.page));
    if (mkdirSync(place, { recursive: true })) writeFileSync(join(place, 'game.ts'), readmeGame.code);
    const path = join(place, `line-${sample.line}.ts`);
    const code = lent(sample.code, lenders) + sample.code;
    // What other samples import is the page's last version of a file.
    for (const name of sample.name ? [path, join(place, sample.name)] : [path]) writeFileSync(name, code);
    return [path, sample];
  }),
);

const program = ts.createProgram([given, ...written.keys()], options, undefined, library);
const problems = ts.getPreEmitDiagnostics(program).flatMap(({ file, start = 0, messageText }) => {
  const sample = file && written.get(join(file.fileName));
  const line = file?.getLineAndCharacterOfPosition(start).line ?? 0;
  const place = sample ? `${sample.page}:${sample.line + line}` : `${file?.fileName}:${line + 1}`;
  return `${place}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
});
for (const problem of problems) console.error(problem);
console.log(`${samples.length} samples in ${pages.length} pages, ${problems.length} problems`);
process.exitCode = problems.length > 0 ? 1 : 0;
