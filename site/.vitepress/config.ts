import { readFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { defineConfig } from 'vitepress';
import { EXAMPLES } from '../../examples/gallery/catalogue.ts';
import { checkout } from '../../scripts/run.js';
import { readContents } from '../contents.js';
import { asOnGitHub, outside, pageOf } from './markdown.ts';

const link = (text: string, path: string) => ({ text, link: outside(path), target: '_self' });

const [first, ...rest] = readContents().map(({ title, pages }) => ({
  text: title,
  collapsed: false,
  items: pages.map((page) => ({ text: page.title, link: `/${pageOf(`docs/${page.file}`)}` })),
}));
const overview = [
  { text: 'Overview', link: '/index.md' },
  { text: 'All pages', link: '/contents.md' },
];
const examples = EXAMPLES.map(({ folder, title }) => link(title, `index.html#source/${folder}`));
const others = readdirSync(checkout).filter((name) => name !== 'docs' && name !== 'README.md');
const svg = readFileSync(join(checkout, 'site/icon.svg'), 'base64');
const icon = { rel: 'icon', href: `data:image/svg+xml;base64,${svg}` };

export default defineConfig({
  title: 'Stagecue',
  description: 'The manual of Stagecue, a 2D game engine in TypeScript.',
  lang: 'en-GB',
  base: './',
  srcDir: '..',
  srcExclude: [...others.flatMap((name) => [name, `${name}/**`]), 'docs/*/**/*.md'],
  rewrites: pageOf,
  cacheDir: join(checkout, 'node_modules/.cache/manual'),
  head: [['link', icon]],
  // The build checks every link in its output, with anchors and those that leave the manual.
  ignoreDeadLinks: true,
  markdown: asOnGitHub,
  vite: {
    configFile: false,
    publicDir: false,
    // The dev server adds `head` by script, after the browser has asked for /favicon.ico.
    plugins: [{ name: 'stagecue:icon', transformIndexHtml: () => [{ tag: 'link', attrs: icon }] }],
    // The root is the checkout, whose other pages are not the manual's.
    optimizeDeps: { entries: [] },
    server: { watch: { ignored: ['**/dist/**'] } },
    build: { chunkSizeWarningLimit: 2000 },
  },
  themeConfig: {
    nav: [link('Examples', 'index.html'), link('API reference', 'reference/index.html')],
    sidebar: [
      { ...first, items: [...overview, ...first.items] },
      ...rest,
      { text: 'Examples', collapsed: false, items: examples },
    ],
    outline: [2, 3],
    search: { provider: 'local', options: { detailedView: true } },
  },
});
