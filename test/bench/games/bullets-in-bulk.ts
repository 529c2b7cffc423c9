import { bullets } from './bullets.ts';

export default bullets(true);
