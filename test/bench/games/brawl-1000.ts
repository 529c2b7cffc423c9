import { brawl } from './brawl.ts';

export default brawl(1000);
