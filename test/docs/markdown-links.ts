import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { anchorOf } from '../../site/anchor.js';

const proseOf = (file: string) => readFileSync(file, 'utf8').replace(/^ *```[^]*?^ *```/gm, '');

function anchorsOf(file: string): string[] {
  const headings = [...proseOf(file).matchAll(/^#+ (.+)/gm)];
  return headings.map(([, heading]) => anchorOf(heading.replace(/\]\(.*?\)/g, '')));
}

/** The README and the manual of a checkout or an installed package, as paths from its top. */
export function pagesIn(folder: string): string[] {
  const names = readdirSync(join(folder, 'docs')).filter((name) => name.endsWith('.md'));
  return ['README.md', ...names.map((name) => `docs/${name}`)];
}

/** The links and pictures of a Markdown file that stay on this machine. */
export function linksOf(file: string): string[] {
  const prose = proseOf(file).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\(([^)\s]+)\)/g)].map(([, link]) => link).filter((link) => !/^\w+:/.test(link));
}

/** Each link that leads to no file or to no heading, as "page: link". */
export function deadLinks(folder: string, pages: string[]): string[] {
  return pages.flatMap((page) => {
    const isDead = (link: string) => {
      const [path, anchor] = link.split('#');
      const target = join(folder, path ? join(dirname(page), path) : page);
      return !existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
    };
    return linksOf(join(folder, page))
      .filter(isDead)
      .map((link) => `${page}: ${link}`);
  });
}
