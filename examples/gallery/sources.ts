import { EXAMPLES } from './catalogue.ts';

const SOURCES = import.meta.glob<string>(
  ['../*/**/*.{ts,tsx,html,css}', '../{page,online}.ts', '!../{gallery,dist,node_modules}/**'],
  {
    query: '?raw',
    import: 'default',
  },
);

const FIRST = ['game.ts', 'main.ts', 'worker.ts', 'index.html'];

/** Paths from the example's folder: the ways in, the files beside them, the folders, and last its scripts. */
export function filesOf(folder: string): string[] {
  const prefix = `../${folder}/`;
  const files = Object.keys(SOURCES)
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length))
    .sort();
  const first = FIRST.filter((file) => files.includes(file));
  const isOnline = EXAMPLES.some((example) => example.folder === folder && example.online);
  const shared = isOnline ? ['../page.ts', '../online.ts'] : ['../page.ts'];
  const beside = files.filter((file) => !file.includes('/'));
  const ofGame = files.filter((file) => !/^(art|bot)\//.test(file));
  return [...new Set([...first, ...beside, ...ofGame, ...shared, ...files])];
}

export function readSource(folder: string, file: string): Promise<string> {
  return SOURCES[file.startsWith('../') ? file : `../${folder}/${file}`]();
}
