import { dirname, posix, relative, resolve } from 'node:path';
import { normalizePath } from 'vite';
import type { MarkdownEnv, MarkdownOptions } from 'vitepress';
import { checkout } from '../../scripts/run.js';
import { anchorOf } from '../anchor.js';

const RENAMED: Readonly<Record<string, string>> = { 'README.md': 'index.md', 'docs/README.md': 'contents.md' };

/** Where a Markdown file of the checkout lies in the manual, which has no folders. */
export function pageOf(file: string): string {
  return RENAMED[file] ?? posix.basename(file);
}

/** The link from any page of the manual to a path of the whole site. */
export function outside(path: string): string {
  return `../${path}`;
}

/** What a link that is right in the checkout becomes in the site. Any other is left for the check of links to refuse. */
function attributesOf(href: string, { realPath, path }: MarkdownEnv): Record<string, string> {
  if (/^(#|\w+:)/.test(href)) return {};
  const [target, anchor] = href.split('#');
  const file = normalizePath(relative(checkout, resolve(dirname(realPath ?? path), target)));
  if (/^(README|docs\/[\w-]+)\.md$/.test(file)) return { href: `./${pageOf(file)}${anchor ? `#${anchor}` : ''}` };
  if (file.startsWith('examples/')) {
    return { href: outside(`index.html${file.replace('examples', '#source')}`), target: '_self' };
  }
  return file === 'LICENSE' ? { href: outside('LICENSE.txt'), target: '_self' } : {};
}

/** The pages are written for GitHub, so they get its anchors, and none of the syntax that VitePress and Vue add. */
export const asOnGitHub: MarkdownOptions = {
  anchor: { slugify: anchorOf },
  attrs: false,
  emoji: false,
  config(markdown) {
    markdown.core.ruler.push('site_links', ({ tokens, env }) => {
      for (const token of tokens.flatMap(({ children }) => children ?? [])) {
        if (token.type !== 'link_open') continue;
        const attributes = attributesOf(token.attrGet('href') ?? '', env);
        for (const [name, value] of Object.entries(attributes)) token.attrSet(name, value);
      }
    });
    for (const rule of ['text', 'code_inline']) {
      const render = markdown.renderer.rules[rule]!;
      markdown.renderer.rules[rule] = (...given) => render(...given).replaceAll('{{', '&#123;&#123;');
    }
  },
};
