import { create } from './create.ts';

const PAGES = import.meta.glob<string>('../*/index.html', { query: '?raw', import: 'default', eager: true });

/** The controls that an example's own page lists, but for the inspector's key, which all have. */
export function controlsOf(folder: string): HTMLLIElement[] {
  const page = new DOMParser().parseFromString(PAGES[`../${folder}/index.html`], 'text/html');
  return [...page.querySelectorAll('.controls > :is(label, :has(kbd))')]
    .filter((control) => control.querySelector('kbd')?.textContent !== 'F2')
    .map((control) => {
      if (!control.matches('label')) return create('li', {}, ...control.childNodes);
      control.querySelector('select')?.remove();
      return create('li', {}, create('kbd', {}, control.textContent.trim()));
    });
}
