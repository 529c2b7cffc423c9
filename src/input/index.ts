export type { Input } from './view.ts';
export type { GivenFrame, InputFrame } from './frame.ts';
