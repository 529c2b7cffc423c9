export { Fonts } from '../text/fonts.ts';
export { Assets } from './assets.ts';
