export { Fonts } from './fonts.ts';
export { Assets } from './assets.ts';
