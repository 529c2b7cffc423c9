import { describe } from 'vitest';
import { testSound } from '../browser/sound-suite.ts';

describe.each(['firefox', 'webkit'] as const)('sound in %s', (engine) => testSound(engine));
