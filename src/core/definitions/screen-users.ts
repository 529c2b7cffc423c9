import { ExtensionPoint } from './extension-point.ts';

/** Has an entry if a game may ask about the screen. Only then, or for a view that grows, does a page measure it. */
export const screenUsers = new ExtensionPoint<true>('users of the screen');
