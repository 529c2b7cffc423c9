/// <reference types="vite/client" />
import { element } from '../page.ts';
import { card } from './card.ts';
import { EXAMPLES } from './catalogue.ts';
import { hideSource, showSource } from './viewer.ts';

const viewer = element<HTMLDialogElement>('viewer');

/** `#source/arena` and `#source/arena/updaters/flock.ts` both open the viewer. */
function followAddress(): void {
  const [section, folder, ...path] = location.hash.split('/');
  const example = EXAMPLES.find((listed) => listed.folder === folder);
  if (section === '#source' && example) void showSource(example, path.join('/'));
  else hideSource();
}

element('cards').append(...EXAMPLES.map(card));
viewer.addEventListener('close', () => {
  // The event comes late, by when another link may have been followed.
  if (viewer.open) return;
  hideSource();
  history.replaceState(null, '', location.pathname + location.search);
});
addEventListener('hashchange', followAddress);
followAddress();
