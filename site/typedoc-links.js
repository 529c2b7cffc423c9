import { PageEvent } from 'typedoc';

/**
 * A TypeDoc plugin that turns `site:` in a link into the way from that page to the top of the site.
 * @param {import('typedoc').Application} application
 * @returns {void}
 */
export function load({ renderer }) {
  renderer.on(PageEvent.END, (page) => {
    page.contents = page.contents?.replaceAll('href="site:', `href="${'../'.repeat(page.url.split('/').length)}`);
  });
}
