import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { checkout } from '../scripts/run.js';
import { readContents } from './contents.js';

/** @type {(path: string) => string} */
const read = (path) => readFileSync(join(checkout, path), 'utf8').replaceAll('\r\n', '\n');

/**
 * The index for coding assistants, in the format of llmstxt.org, with paths from the top of the package.
 * @returns {string}
 */
export function llmsText() {
  const mistakes = read('docs/mistakes.md');
  // The format allows no heading before the lists of files.
  const rules = mistakes
    .slice(mistakes.search(/^- /m))
    .replace(/\]\((?=[\w-]+\.md)/g, '](docs/')
    .trim();
  const sections = readContents().flatMap(({ title, pages }) => [
    `## ${title}`,
    pages.map((page) => `- [${page.title}](docs/${page.file}): ${page.holds}`).join('\n'),
  ]);
  const parts = [
    '# Stagecue',
    `> ${JSON.parse(read('package.json')).description}`,
    'Read "Writing a game" first, and look in "Recipes" before you write a common thing yourself. The installed package ' +
      'has exact signatures in `dist/**/*.d.ts`, and the code of whole games in `examples/`. These rules are the ones ' +
      'most often broken:',
    rules,
    ...sections,
  ];
  return `${parts.join('\n\n')}\n`;
}
