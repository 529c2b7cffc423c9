import type { Example } from './catalogue.ts';
import { controlsOf } from './controls.ts';
import { create } from './create.ts';

const PICTURES = import.meta.glob<string>('./pictures/*.webp', { query: '?url', import: 'default', eager: true });

export function card({ folder, title, shows, online }: Example): HTMLElement {
  const href = `./${folder}/`;
  const picture = create('img', { src: PICTURES[`./pictures/${folder}.webp`], alt: '' });
  return create(
    'article',
    { className: 'card', ariaLabel: title },
    create('a', { className: 'screen', href, tabIndex: -1, ariaHidden: 'true' }, picture),
    create('h3', {}, title),
    create('p', {}, shows),
    create('ul', { className: 'controls', ariaLabel: 'Controls' }, ...controlsOf(folder)),
    create(
      'p',
      { className: 'actions' },
      create('a', { className: 'button primary', href, ariaLabel: `Play ${title}` }, 'Play'),
      ...(online
        ? [create('a', { className: 'button', href: `${href}?online`, ariaLabel: `Play ${title} online` }, 'Online')]
        : []),
      create('a', { className: 'button', href: `#source/${folder}`, ariaLabel: `Source of ${title}` }, 'Source'),
    ),
  );
}
