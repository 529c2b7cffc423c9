import { builtIns } from '../../../src/core/definitions/built-ins.ts';
import { registry } from '../../../src/core/definitions/registry.ts';

/** Only a game that has imported `TextStyle` or `bitmapFont` downloads the code that lays text out. */
export const hasStyles = (): boolean => builtIns.in(registry).has('TextStyle');
