import type { HtmlTagDescriptor, Rollup } from 'vite';

const STYLE = /\.(css|less|sass|scss|styl|stylus|pcss|postcss|sss)(\?|$)/;

type Chunk = Rollup.OutputChunk;

export interface BuiltPage {
  readonly html: string;
  readonly entry: Chunk;
  readonly bundle: Rollup.OutputBundle;
}

function withImports({ bundle }: BuiltPage, roots: readonly Chunk[]): Set<Chunk> {
  const reached = new Set(roots);
  for (const { imports } of reached) {
    for (const imported of imports.map((file) => bundle[file])) if (imported?.type === 'chunk') reached.add(imported);
  }
  return reached;
}

/** Whether a module is evaluated as the page opens. */
export function opensWith(page: BuiltPage, id: string): boolean {
  return [...withImports(page, [page.entry])].some(({ moduleIds }) => moduleIds.includes(id));
}

/**
 * Tags that ask at once for what would otherwise be found one round trip after another: the page's own imports, and
 * the files of the `modules` that its workers will load.
 *
 * Neither is a `modulepreload`, whose failure WebKit remembers even after a reload. The scripts follow the page's entry,
 * so they change no order of evaluation. A prefetch only fills the HTTP cache, so a failure of one is no one's concern.
 */
export function startTags(page: BuiltPage, modules: readonly string[]): HtmlTagDescriptor[] {
  const own = withImports(page, [page.entry]);
  const urls = [...page.html.matchAll(/<script\b[^>]*\bsrc="([^"]+)"/g)].map(([, url]) => url);
  const isNamed = ({ fileName }: Chunk): boolean => urls.some((url) => url.endsWith(fileName));
  const named = [...own].find(isNamed);
  const base = named && urls.find((url) => url.endsWith(named.fileName))?.slice(0, -named.fileName.length);
  if (base === undefined) return [];

  const chunks = Object.values(page.bundle).filter((file) => file.type === 'chunk');
  const roots = modules.flatMap(
    (id) => chunks.find((chunk) => chunk.facadeModuleId === id) ?? chunks.find((chunk) => id in chunk.modules) ?? [],
  );
  // Vite deletes a chunk that holds only style sheets.
  const hasScript = ({ moduleIds }: Chunk): boolean =>
    moduleIds.length === 0 || !moduleIds.every((id) => STYLE.test(id));
  const scripts = [...own].filter((chunk) => chunk !== page.entry && !isNamed(chunk) && hasScript(chunk));
  const later = [...withImports(page, roots)].filter((chunk) => !own.has(chunk) && hasScript(chunk));
  return [
    ...scripts.map(({ fileName }) => tag('script', { type: 'module', src: base + fileName })),
    ...later.map(({ fileName }) => tag('link', { rel: 'prefetch', href: base + fileName })),
  ];
}

function tag(name: string, attrs: Record<string, string>): HtmlTagDescriptor {
  return { tag: name, attrs: { ...attrs, crossorigin: true }, injectTo: 'head' };
}
