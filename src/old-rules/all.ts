export * from './version-1.ts';
export * from './version-2.ts';
