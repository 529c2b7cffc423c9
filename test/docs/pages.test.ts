import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { checkout } from '../../scripts/run.js';
import { readContents } from '../../site/contents.js';
import { deadLinksIn } from '../../site/dead-links.js';
import { llmsText } from '../../site/llms.js';
import { deadLinks, linksOf, pagesIn } from './markdown-links.ts';

const PAGES = pagesIn(checkout).filter((page) => !page.endsWith('README.md'));

function folderOf(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-links-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, file)), { recursive: true });
    writeFileSync(join(folder, file), text);
  }
  return folder;
}

describe('the manual', () => {
  it('has each page in its table of contents, once', () => {
    const listed = readContents().flatMap(({ pages }) => pages.map(({ file }) => `docs/${file}`));
    expect(listed.sort()).toEqual(PAGES.toSorted());
  });

  it('has no link to a missing file or heading', () => {
    expect(deadLinks(checkout, pagesIn(checkout))).toEqual([]);
  });

  it('shows each picture that it ships', () => {
    const shown = pagesIn(checkout).flatMap((page) => linksOf(join(checkout, page)).map((link) => basename(link)));
    expect(readdirSync(join(checkout, 'docs/images')).filter((name) => !shown.includes(name))).toEqual([]);
  });
});

it('gives llms.txt a title, a summary, the rules, and then only lists of pages', () => {
  const [head, ...sections] = llmsText().split(/^## .+\n\n/m);
  expect(head).toMatch(/^# Stagecue\n\n> .+\n\n[^#]+`Math\.random`[^#]+$/);
  const lines = sections.flatMap((section) => section.trim().split('\n'));
  expect(lines.map((line) => /^- \[.+?\]\((.+?)\): \S/.exec(line)?.[1]).sort()).toEqual(PAGES.toSorted());
});

describe('the check of links', () => {
  it('finds a missing file and a missing heading in Markdown, and takes no code for a link', () => {
    const folder = folderOf({
      'a.md': '[1](b.md#the-end) [2](b.md#start) ![3](c.png) `x[4](y)`\n```\nx[5](y)\n```',
      'b.md': '## The `end`\n```sh\n# start\n```',
    });
    expect(deadLinks(folder, ['a.md'])).toEqual(['a.md: b.md#start', 'a.md: c.png']);
  });

  it('finds in a built site what is missing, and what works under one base path only', () => {
    const alive = ['./b.html#end', '../', '../index.html#source/dig/game.ts', 'https://example.com/'];
    const dead = ['./c.html', './b.html#start', '#end', '/index.html', '../../', '../index.html#source/dig/gone.ts'];
    const site = folderOf({
      'index.html': '<img alt="" src="./gone.png">',
      'dig/index.html': '',
      'manual/a.html': [...alive, ...dead].map((link) => `<a class="link" href="${link}">`).join(''),
      'manual/b.html': '<h2 id="end">',
    });
    expect(deadLinksIn(site, join(checkout, 'examples')).sort()).toEqual(
      ['index.html: ./gone.png', ...dead.map((link) => `manual/a.html: ${link}`)].sort(),
    );
  });
});
