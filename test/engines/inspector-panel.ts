import { expect } from 'vitest';
import type { Tab } from './browsers/index.ts';

export const PATIENTLY = { timeout: 30_000, interval: 50 };

type Action = 'text' | 'place' | 'focus' | { choose: string };

/** Works on the first visible element of the panel that matches, and whose text or label starts so. */
function inPanel(selector: string, start: string, action: Action): string | [number, number] | undefined {
  const root = [...document.body.children].find(({ shadowRoot }) => shadowRoot?.querySelector('.panel'))?.shadowRoot;
  const found = [...(root?.querySelectorAll<HTMLElement>(selector) ?? [])].find(
    (each) => each.offsetParent && (each.getAttribute('aria-label') ?? each.textContent).startsWith(start),
  );
  if (!found) return undefined;
  if (action === 'text')
    return found instanceof HTMLInputElement ? found.value : found.innerText.replace(/\s+/g, ' ').trim();
  if (action === 'focus') found.focus();
  if (typeof action === 'object') {
    const option = [...(found as HTMLSelectElement).options].find(({ label }) => label === action.choose);
    if (!option) return undefined;
    option.selected = true;
    found.dispatchEvent(new Event('change'));
  }
  found.scrollIntoView({ block: 'nearest' });
  const { x, y, width, height } = found.getBoundingClientRect();
  return [Math.round(x + width / 2), Math.round(y + height / 2)];
}

/** The inspector's panel in any of the three browsers, worked with their own mouse and keys. */
export function panelIn(tab: Tab) {
  async function find(selector: string, start: string, action: Action): Promise<[number, number]> {
    let place: unknown;
    const look = async () => (place = await tab.evaluate(inPanel, selector, start, action));
    await expect.poll(look, { ...PATIENTLY, message: `${selector} "${start}"` }).toBeDefined();
    return place as [number, number];
  }
  const press = (code: string) => tab.keyDown(code).then(() => tab.keyUp(code));
  return {
    press,
    text: (selector: string, start = '') =>
      expect.poll(() => tab.evaluate(inPanel, selector, start, 'text'), PATIENTLY),
    choose: (label: string, option: string) => find('select', label, { choose: option }),
    /** Gives a button the focus, and presses Enter. */
    enter: (start: string) => find('button', start, 'focus').then(() => press('Enter')),
    async click(selector: string, start = '') {
      await tab.mouseMove(...(await find(selector, start, 'place')));
      await tab.mouseDown();
      await tab.mouseUp();
    },
  };
}
