import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import ts from 'typescript';

const LAYERS = ['src', 'machines', 'actors', 'tools'];

/** @typedef {Map<string, Set<string>>} Graph */

/**
 * What an import joins: the two files' own folders, and the two whole trees at which their paths part.
 * The second finds a circle that runs through different subfolders on its way out and back.
 * @param {string} file
 * @param {string} target
 * @returns {[string, string][]}
 */
function linksOf(file, target) {
  const [from, to] = [file, target].map((path) => posix.dirname(path).split('/'));
  if (from.join() === to.join()) return [];
  const parted = from.findIndex((name, depth) => name !== to[depth]);
  /** @type {(folder: string[]) => string} */
  const treeOf = (folder) => `${folder.slice(0, parted + 1).join('/')}/**`;
  /** @type {[string, string]} */
  const own = [from.join('/'), to.join('/')];
  return parted >= 0 && parted < to.length ? [own, [treeOf(from), treeOf(to)]] : [own];
}

/**
 * Which folder imports which in a checkout, types and `import()` included.
 * @param {string} root
 * @returns {Graph}
 */
export function readFolderGraph(root) {
  /** @type {Graph} */
  const graph = new Map();
  for (const layer of LAYERS.filter((name) => existsSync(join(root, name)))) {
    for (const name of readdirSync(join(root, layer), { recursive: true, encoding: 'utf8' })) {
      if (!name.endsWith('.ts')) continue;
      const file = `${layer}/${name.replaceAll(sep, '/')}`;
      for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), 'utf8')).importedFiles) {
        if (!fileName.startsWith('.')) continue;
        for (const [from, to] of linksOf(file, posix.join(posix.dirname(file), fileName))) {
          graph.set(from, (graph.get(from) ?? new Set()).add(to));
        }
      }
    }
  }
  return graph;
}

/**
 * The shortest way from one folder to another, both included.
 * @param {Graph} graph
 * @param {string} start
 * @param {string} end
 */
function wayBetween(graph, start, end) {
  const ways = new Map([[start, [start]]]);
  for (const [folder, way] of ways) {
    for (const next of graph.get(folder) ?? []) if (!ways.has(next)) ways.set(next, [...way, next]);
  }
  return ways.get(end);
}

/**
 * The circle of folders that an import is a part of, as a message, or `undefined` if there is none.
 * @param {Graph} graph
 * @param {string} file The importing file, from the top of the checkout, with forward slashes.
 * @param {string} specifier
 * @returns {string | undefined}
 */
export function cycleProblem(graph, file, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  for (const [from, to] of linksOf(file, posix.join(posix.dirname(file), specifier))) {
    const back = wayBetween(graph, to, from);
    if (back) return `Folders import each other: ${[from, ...back].join(' → ')}. Move what they share below both.`;
  }
  return undefined;
}
