import { relative, sep } from 'node:path';
import { checkout } from '../run.js';
import { cycleProblem, readFolderGraph } from './folder-cycles.js';
import { importProblem } from './import-policy.js';

/** @type {import('./folder-cycles.js').Graph | undefined} */
let graph;

const IMPORTS = 'ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType';

/**
 * ESLint's own `no-restricted-imports` matches the text of a path, not where it leads, and misses `import()`.
 * @type {import('eslint').Rule.RuleModule}
 */
export const importDirection = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const file = relative(checkout, context.filename).replaceAll(sep, '/');
    return {
      /** @param {{ source?: import('estree').Expression | null }} node */
      [IMPORTS]({ source }) {
        if (!source) return;
        const specifier = knownStart(source);
        const message =
          specifier &&
          (importProblem(file, specifier) ?? cycleProblem((graph ??= readFolderGraph(checkout)), file, specifier));
        if (message) context.report({ node: source, message });
      },
    };
  },
};

/**
 * As much of a specifier as is known before the code runs.
 * @param {import('estree').Expression} source
 * @returns {string | undefined}
 */
function knownStart(source) {
  if (source.type === 'Literal') return String(source.value);
  if (source.type === 'TemplateLiteral') return source.quasis[0].value.raw;
  return undefined;
}
