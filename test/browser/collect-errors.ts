import type { Page } from 'playwright-core';

/** A list that grows with every uncaught error and `console.error` of the page and of its workers. */
export function collectErrors(page: Page): string[] {
  const errors: string[] = [];
  page.on('pageerror', (error) => errors.push(error.stack || error.message));
  page.on('console', (message) => {
    const { url } = message.location();
    // The browser asks for an icon by itself, so a missing one is no fault of the page.
    if (message.type() === 'error' && !url.endsWith('/favicon.ico')) errors.push(`${message.text()} (${url})`);
  });
  return errors;
}
