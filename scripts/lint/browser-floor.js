import globals from 'globals';
import ts from 'typescript';
import { lacking } from './browser-support.js';
import { PlatformFeatures } from './platform-features.js';
import { typedSource } from './typed-source.js';
import { runsInWorker } from './worker-files.js';

const FIX =
  'Do without it, or give it a fallback with `??` or `?.`. ' +
  'If it is guarded in another way, say how: // eslint-disable-next-line stagecue/browser-floor -- <the guard>';

/**
 * Holds code to the `browserslist` of package.json. It goes by types, since a name alone does not tell whose member it is.
 * @type {import('eslint').Rule.RuleModule}
 */
export const browserFloor = {
  meta: { type: 'problem', schema: [] },
  create({ filename, sourceCode, report }) {
    return {
      // Only these can name anything, and types are slow to load.
      'Program:has(Identifier)'() {
        const { program, source } = typedSource(filename, sourceCode.text);
        const inWorker = runsInWorker(filename);
        const features = new PlatformFeatures(program, inWorker);
        /** @param {ts.Node} node */
        const visit = (node) => {
          if (isErased(node)) return;
          const problem = isGuarded(node) ? undefined : problemWith(node, features, inWorker);
          if (problem) {
            const named = ts.isPropertyAccessExpression(node) ? node.name : node;
            const [start, end] = [named.getStart(), named.end].map((index) => sourceCode.getLocFromIndex(index));
            report({ loc: { start, end }, message: `${problem} ${FIX}` });
          }
          ts.forEachChild(node, visit);
        };
        visit(source);
      },
    };
  },
};

/**
 * @param {ts.Node} node
 * @param {PlatformFeatures} features
 * @param {boolean} inWorker
 * @returns {string | undefined}
 */
function problemWith(node, features, inWorker) {
  const global = inWorker && features.globalName(node);
  if (global && Object.hasOwn(globals.browser, global) && !Object.hasOwn(globals.worker, global)) {
    return `This file runs in workers, which have no \`${global}\`.`;
  }
  for (const used of features.usedBy(node)) {
    for (const path of inWorker ? [used, `${used}.worker_support`] : [used]) {
      const browsers = lacking(path);
      if (browsers.length > 0) return `${path} is missing from ${browsers.join(', ')}.`;
    }
  }
  return undefined;
}

/** @param {ts.Node} node */
function isErased(node) {
  if (ts.isHeritageClause(node)) return node.token === ts.SyntaxKind.ImplementsKeyword;
  const isType = ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
  return isType || ts.isInterfaceDeclaration(node) || ts.isImportDeclaration(node);
}

/**
 * Whether the code itself provides for the feature's absence.
 * @param {ts.Node} node
 */
function isGuarded(node) {
  const { parent } = node;
  if (ts.isBindingElement(node)) return node.initializer !== undefined;
  if (parent && ts.isTypeOfExpression(parent)) return true;
  // A missing member is `undefined`, but a missing global throws.
  if (!ts.isPropertyAccessExpression(node) && !ts.isElementAccessExpression(node)) return false;
  if (ts.isBinaryExpression(parent)) {
    return parent.left === node && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken;
  }
  return (
    ts.isOptionalChain(parent) &&
    parent.expression === node &&
    'questionDotToken' in parent &&
    !!parent.questionDotToken
  );
}
