export { type BuiltSite, buildSite } from './build-site.ts';
export { collectErrors } from './collect-errors.ts';
export { launchBrowser } from './launch-browser.ts';
export { type Site, type SiteOptions, startSite } from './start-site.ts';
