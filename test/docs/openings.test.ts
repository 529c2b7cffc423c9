import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { checkout } from '../../scripts/run.js';
import { pagesIn } from './markdown-links.ts';

function faultOfOpening(page: string): string | undefined {
  // Each code block becomes one line, so that nothing in it is taken for a heading.
  const text = page.replace(/^```.*?^```$/gms, '```');
  const [title, purpose = ''] = text.split('\n\n');
  if (!title.startsWith('# ')) return 'has no title';
  if (/^(#|```|\||- |\d+\. |!\[)/.test(purpose)) return 'does not start by saying what it is for';
  const opening = text.split(/^## /m).slice(0, 2).join('');
  return /^```$/m.test(opening) ? undefined : 'has no example before its second section';
}

it('opens each page of the manual with its purpose, and then an example', () => {
  const pages = pagesIn(checkout).filter((page) => !page.endsWith('README.md'));
  expect(pages).toContain('docs/tutorial.md');
  const faults = pages.flatMap((page) => {
    const fault = faultOfOpening(readFileSync(join(checkout, page), 'utf8'));
    return fault ? `${page} ${fault}` : [];
  });
  expect(faults).toEqual([]);
});

const EXAMPLE = '```sh\n## a comment\n\n## another\n```';

it.each([
  [`# A\n\nFor this.\n\n## B\n\n${EXAMPLE}\n\n## C`, undefined],
  [`For this.\n\n${EXAMPLE}`, 'has no title'],
  [`# A\n\n${EXAMPLE}\n\nFor this.`, 'does not start by saying what it is for'],
  [`# A\n\nFor this.\n\n## B\n\n## C\n\n${EXAMPLE}`, 'has no example before its second section'],
])('judges the opening %j', (page, fault) => {
  expect(faultOfOpening(page)).toBe(fault);
});
