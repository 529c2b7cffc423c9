// As data URLs, since plugins that rewrite a script would rewrite its `?raw` text too.
const SCRIPTS = import.meta.glob<string>(['../*/**/*.ts', '../page.ts', '!../{gallery,dist,node_modules}/**'], {
  query: '?url&inline',
  import: 'default',
});
const PAGES = import.meta.glob<string>(['../*/**/*.{html,css}', '!../{gallery,dist,node_modules}/**'], {
  query: '?raw',
  import: 'default',
});

/** Every example's main.ts imports it. */
const SHARED = '../page.ts';
const FIRST = ['game.ts', 'main.ts', 'worker.ts', 'index.html'];

/** Paths from the example's folder: the ways in, the files beside them, and then the folders. */
export function filesOf(folder: string): string[] {
  const prefix = `../${folder}/`;
  const files = Object.keys({ ...SCRIPTS, ...PAGES })
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length))
    .sort();
  const first = FIRST.filter((file) => files.includes(file));
  return [...new Set([...first, ...files.filter((file) => !file.includes('/')), ...files, SHARED])];
}

export async function readSource(folder: string, file: string): Promise<string> {
  const path = file === SHARED ? SHARED : `../${folder}/${file}`;
  return path in PAGES ? PAGES[path]() : (await fetch(await SCRIPTS[path]())).text();
}
