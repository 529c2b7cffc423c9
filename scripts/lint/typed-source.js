import { join, sep } from 'node:path';
import ts from 'typescript';
import { checkout } from '../run.js';

const { config } = ts.readConfigFile(join(checkout, 'tsconfig.json'), ts.sys.readFile);
const project = ts.parseJsonConfigFileContent(config, ts.sys, checkout);
// The newest library, so that a built-in is known however new it is.
const options = { ...project.options, lib: ['lib.esnext.d.ts', 'lib.dom.d.ts'], types: [] };

/** @type {Map<string, ts.SourceFile>} */
const parsed = new Map();
/** @type {ts.Program | undefined} */
let whole;

/**
 * A file with its types. Files as they are saved share one program; other text, as from an editor, gets its own.
 * @param {string} filename
 * @param {string} text
 */
export function typedSource(filename, text) {
  const path = filename.replaceAll(sep, '/');
  const saved = project.fileNames.includes(path) && ts.sys.readFile(path) === text;
  if (saved && whole?.getSourceFile(path)?.text !== text) whole = compile(project.fileNames, ts.sys.readFile);
  const program = (saved && whole) || compile([path], (name) => (name === path ? text : ts.sys.readFile(name)));
  return { program, source: /** @type {ts.SourceFile} */ (program.getSourceFile(path)) };
}

/**
 * @param {string[]} roots
 * @param {(name: string) => string | undefined} read
 */
function compile(roots, read) {
  const host = ts.createCompilerHost(options);
  host.getSourceFile = (name, version) => {
    const text = read(name);
    if (text === undefined) return undefined;
    if (parsed.get(name)?.text !== text) parsed.set(name, ts.createSourceFile(name, text, version, true));
    return parsed.get(name);
  };
  return ts.createProgram(roots, options, host);
}
