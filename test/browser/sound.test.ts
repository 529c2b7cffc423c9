import { describe } from 'vitest';
import { testSound } from './sound-suite.ts';

describe('sound in Chromium', () => testSound('chromium'));
