import ts from 'typescript';
import { featureAt } from './browser-support.js';

/** @type {[RegExp, string][]} From the names in TypeScript's library to those in browser-compat-data. */
const RENAMES = [
  [/Constructor$|^Readonly(?=Array|Map|Set)/, ''],
  [/^(Big)?(Int|Uint|Float)\d+(Clamped)?Array$/, 'TypedArray'],
  [/^IteratorObject$/, 'Iterator'],
  [/^(Callable|Newable)Function$/, 'Function'],
  [/^Console$/, 'console'],
];
const ROOTS = ['api', 'javascript.builtins', 'javascript.builtins.Intl', 'webassembly.api'];
const GLOBAL_OBJECTS = ['globalThis', 'self', 'window'];

/** Finds the entries of browser-compat-data that a piece of code uses. */
export class PlatformFeatures {
  #program;
  #checker;
  #scopes;

  /**
   * @param {ts.Program} program
   * @param {boolean} inWorker
   */
  constructor(program, inWorker) {
    this.#program = program;
    this.#checker = program.getTypeChecker();
    this.#scopes = ['Window', ...(inWorker ? ['WorkerGlobalScope', 'DedicatedWorkerGlobalScope'] : [])];
  }

  /**
   * @param {ts.Node} node
   * @returns {string[]}
   */
  usedBy(node) {
    const global = this.globalName(node);
    if (global) {
      const paths = [...ROOTS, ...this.#scopes.map((scope) => `api.${scope}`)].map((root) => `${root}.${global}`);
      return paths.filter(featureAt);
    }
    if (ts.isPropertyAccessExpression(node)) return this.#member(node.expression, node.name.text);
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
      return this.#member(node.expression, node.argumentExpression.text);
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent) && !node.dotDotDotToken) {
      const name = node.propertyName ?? node.name;
      return ts.isIdentifier(name) ? this.#member(node.parent, name.text) : [];
    }
    if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) return this.#assigned(node);
    if (ts.isCallExpression(node) || ts.isNewExpression(node)) return [...this.#options(node), ...this.#event(node)];
    return [];
  }

  /**
   * The name of the platform's global that a node reads, bare or from the global object.
   * @param {ts.Node} node
   * @returns {string | undefined}
   */
  globalName(node) {
    if (ts.isPropertyAccessExpression(node)) {
      const owner = uncast(node.expression);
      const isGlobal = ts.isIdentifier(owner) && (owner.text === 'globalThis' || this.globalName(owner));
      return isGlobal && GLOBAL_OBJECTS.includes(owner.getText()) ? node.name.text : undefined;
    }
    if (!ts.isIdentifier(node)) return undefined;
    const { parent } = node;
    if (ts.isShorthandPropertyAssignment(parent)) {
      return this.#isBuiltIn(this.#checker.getShorthandAssignmentValueSymbol(parent)) ? node.text : undefined;
    }
    const names = /** @type {{ name?: ts.Node, propertyName?: ts.Node }} */ (parent);
    if (names.name === node || names.propertyName === node) return undefined;
    return this.#isBuiltIn(this.#checker.getSymbolAtLocation(node)) ? node.text : undefined;
  }

  /** @param {ts.Symbol | undefined} symbol */
  #isBuiltIn(symbol) {
    return !!symbol?.declarations?.some((each) => this.#program.isSourceFileDefaultLibrary(each.getSourceFile()));
  }

  /**
   * @param {ts.Node} receiver
   * @param {string} name
   */
  #member(receiver, name) {
    // A cast is how code reaches a member that the compiler's library lacks, so both of its sides count.
    const nodes = new Set([receiver, uncast(receiver)]);
    return this.#memberOf(
      [...nodes].map((node) => this.#checker.getTypeAtLocation(node)),
      name,
    );
  }

  /**
   * A property in a literal that `Object.assign` copies to an object, or that stands for a part of one.
   * @param {ts.PropertyAssignment | ts.ShorthandPropertyAssignment} property
   */
  #assigned({ name, parent: literal }) {
    const call = literal.parent;
    if (ts.isCallExpression(call) && call.expression.getText() === 'Object.assign') {
      return this.#member(call.arguments[0], name.getText());
    }
    const expected = this.#checker.getContextualType(literal)?.getNonNullableType();
    const parts = expected?.isIntersection() ? expected.types : [expected];
    const partial = parts.find((part) => part?.aliasSymbol?.name === 'Partial');
    // A function that declares the property once more has its own way to set it.
    if (parts.some((part) => part !== partial && part?.getProperty(name.getText()))) return [];
    return this.#memberOf(partial?.aliasTypeArguments ?? [], name.getText());
  }

  /**
   * @param {readonly ts.Type[]} types
   * @param {string} name
   */
  #memberOf(types, name) {
    const paths = types
      .flatMap((type) => this.#partsOf(type))
      .flatMap((type) => {
        const declarations = type.getProperty(name)?.declarations ?? [];
        const declarers = declarations.flatMap(({ parent }) =>
          parent && ts.isInterfaceDeclaration(parent) ? [this.#checker.getTypeAtLocation(parent)] : [],
        );
        const owners = [type, ...declarers].flatMap((each) => this.#namesOf(each));
        const found = owners.flatMap((owner) =>
          ROOTS.flatMap((root) => [`${root}.${owner}.${name}`, `${root}.${owner}.${name}_static`]),
        );
        return found.filter(featureAt).slice(0, 1);
      });
    return [...new Set(paths)];
  }

  /**
   * @param {ts.Type} type
   * @returns {ts.Type[]}
   */
  #partsOf(type) {
    const apparent = this.#checker.getApparentType(type);
    return apparent.isUnionOrIntersection() ? apparent.types.flatMap((part) => this.#partsOf(part)) : [apparent];
  }

  /**
   * The names of a built-in type and of those it extends, nearest first.
   * @param {ts.Type} type
   * @returns {string[]}
   */
  #namesOf(type) {
    const symbol = type.getSymbol();
    if (!symbol) return [];
    const declared = this.#checker.getDeclaredTypeOfSymbol(symbol);
    const inherited = (declared.getBaseTypes() ?? []).flatMap((base) => this.#namesOf(base));
    if (!this.#isBuiltIn(symbol)) return inherited;
    // A web interface has its statics in a type with no name: `declare var URL: { … }`.
    const holder = symbol.declarations?.[0].parent;
    const name = holder && ts.isVariableDeclaration(holder) ? holder.name.getText() : symbol.name;
    return [name, RENAMES.reduce((text, [from, to]) => text.replace(from, to), name), ...inherited];
  }

  /**
   * A constructor, and the options that are written out in a call.
   * @param {ts.CallExpression | ts.NewExpression} call
   */
  #options(call) {
    const keys = [...(call.arguments ?? [])]
      .filter(ts.isObjectLiteralExpression)
      .flatMap(({ properties }) => properties.flatMap(({ name }) => name?.getText() ?? []));
    const constructs = ts.isNewExpression(call);
    const callees = this.usedBy(call.expression).map((path) => (constructs ? path.replace(/\.\w+$/, '$&$&') : path));
    const options = callees.flatMap((path) =>
      keys.flatMap((key) => [`${path}.options_${key}_parameter`, `${path}.${key}_option`]),
    );
    return [...(constructs ? callees : []), ...options].filter(featureAt);
  }

  /** @param {ts.CallExpression | ts.NewExpression} call */
  #event({ expression, arguments: [type] = ts.factory.createNodeArray() }) {
    if (!type || !ts.isStringLiteralLike(type)) return [];
    const event = `${type.text}_event`;
    if (this.globalName(expression) === 'addEventListener') return [`api.Window.${event}`].filter(featureAt);
    const listens = ts.isPropertyAccessExpression(expression) && expression.name.text === 'addEventListener';
    return listens ? this.#member(expression.expression, event) : [];
  }
}

/**
 * @param {ts.Node} node
 * @returns {ts.Node}
 */
function uncast(node) {
  const wraps = ts.isParenthesizedExpression(node) || ts.isAsExpression(node) || ts.isNonNullExpression(node);
  return wraps ? uncast(node.expression) : node;
}
