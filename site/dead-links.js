import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { join, posix, sep } from 'node:path';

/**
 * The links and pictures of the gallery and the manual that lead nowhere in a built site, each as "page: link".
 * @param {string} site
 * @param {string} examples The folder of the sources that the gallery shows.
 * @returns {string[]}
 */
export function deadLinksIn(site, examples) {
  /** @type {Map<string, string>} */
  const texts = new Map();
  /** @type {(file: string) => string} */
  const read = (file) => texts.get(file) ?? texts.set(file, readFileSync(join(site, file), 'utf8')).get(file) ?? '';

  /** @type {(page: string, link: string) => boolean} */
  function leadsSomewhere(page, link) {
    if (/^\w+:/.test(link)) return true;
    const [path, anchor] = decodeURI(link).split('#');
    const file = path ? posix.join(posix.dirname(page), path).replace(/\/$/, '/index.html') : page;
    // A path from the root works under one base path only.
    if (path.startsWith('/') || file.startsWith('..') || !existsSync(join(site, file))) return false;
    if (!anchor || !file.endsWith('.html')) return true;
    if (!anchor.startsWith('source/')) return read(file).includes(` id="${anchor}"`);
    const [, folder, ...source] = anchor.split('/');
    return existsSync(join(site, folder, 'index.html')) && existsSync(join(examples, folder, ...source));
  }

  // TypeDoc checks the reference's own links. A host shows the page for 404 at any depth.
  const pages = readdirSync(site, { recursive: true, encoding: 'utf8' })
    .map((file) => file.replaceAll(sep, '/'))
    .filter((file) => file.endsWith('.html') && !file.startsWith('reference/') && !file.endsWith('404.html'));
  return pages.flatMap((page) => {
    const links = [...read(page).matchAll(/<(?:a|img|link|script)\b[^>]*? (?:href|src)="([^"]*)"/g)];
    return [...new Set(links.map(([, link]) => link))]
      .filter((link) => !leadsSomewhere(page, link))
      .map((link) => `${page}: ${link}`);
  });
}
