import { element } from '../page.ts';
import type { Example } from './catalogue.ts';
import { colour } from './colour.ts';
import { create } from './create.ts';
import { filesOf, readSource } from './sources.ts';

const list = element('viewer-files');
const game = element('viewer-game');
const text = element('viewer-text');

let shown: { folder: string; file: string } | undefined;

function fileLink(folder: string, file: string): HTMLAnchorElement {
  const link = create('a', { href: `#source/${folder}/${file}` }, file);
  // Back then leaves the viewer, however many files were read.
  link.addEventListener('click', (click) => {
    if (click.ctrlKey || click.metaKey || click.shiftKey) return;
    click.preventDefault();
    location.replace(link.href);
  });
  return link;
}

/** The line numbers are drawn by the style sheet, so that a copy of the text has none. */
function listing(source: string, file: string): HTMLElement {
  const code = create('code', {}, ...colour(source, file));
  code.dataset.lines = source
    .trimEnd()
    .split('\n')
    .map((_, index) => index + 1)
    .join('\n');
  return code;
}

function gameFrame({ folder, title }: Example): HTMLIFrameElement {
  const frame = create('iframe', { src: `./${folder}/`, title, allow: 'autoplay; fullscreen; gamepad' });
  // The page's links to the gallery would open a gallery inside this one.
  frame.onload = (): void => frame.contentDocument?.querySelector('span > a[href="../"]')?.parentElement?.remove();
  return frame;
}

/** Closes the viewer, which ends its game. */
export function hideSource(): void {
  shown = undefined;
  game.replaceChildren();
  element<HTMLDialogElement>('viewer').close();
}

/** Runs the example in the viewer, beside one of its files, or its first if it has no such file. */
export async function showSource(example: Example, wanted: string): Promise<void> {
  const { folder, title } = example;
  const files = filesOf(folder);
  const file = files.includes(wanted) ? wanted : files[0];
  // The links are kept within an example, so that the focus stays on one, and the game goes on.
  if (shown?.folder !== folder) {
    list.replaceChildren(...files.map((name) => fileLink(folder, name)));
    game.replaceChildren(gameFrame(example));
  }
  const request = (shown = { folder, file });

  element('viewer-title').replaceChildren(title, create('small', {}, `examples/${folder}/`));
  element<HTMLAnchorElement>('viewer-play').href = `./${folder}/`;
  for (const link of list.children) link.setAttribute('aria-current', link.textContent === file ? 'page' : 'false');
  text.replaceChildren();
  text.setAttribute('aria-label', file);
  element<HTMLDialogElement>('viewer').showModal();
  list.children[files.indexOf(file)].scrollIntoView({ block: 'nearest', inline: 'nearest' });

  const content = await readSource(folder, file).then(
    (source) => [listing(source, file)],
    (error: Error) => [`Cannot load ${file}: ${error.message}`],
  );
  if (shown !== request) return;
  text.replaceChildren(...content);
  text.scrollTo(0, 0);
}
