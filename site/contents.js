import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../scripts/run.js';

/** @typedef {{ title: string, file: string, holds: string }} Page */

/**
 * The manual's table of contents, which is `docs/README.md`. A page's `file` is its name in `docs/`.
 * @returns {{ title: string, pages: Page[] }[]}
 */
export function readContents() {
  const [, ...sections] = readFileSync(join(checkout, 'docs/README.md'), 'utf8').split(/^## /m);
  return sections.map((section) => {
    const [title, ...lines] = section.split(/\r?\n/).filter(Boolean);
    return { title, pages: lines.map(pageOf) };
  });
}

/**
 * @param {string} line
 * @returns {Page}
 */
function pageOf(line) {
  const [, title, file, holds] = /^- \[(.+?)\]\(([\w-]+\.md)\): (.+)$/.exec(line) ?? [];
  if (!file)
    throw new Error(`docs/README.md has the line "${line}".\nWrite it as "- [Title](page.md): What it holds."`);
  return { title, file, holds };
}
