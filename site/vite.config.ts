import { mergeConfig } from 'vite';
import examples from '../examples/vite.config.ts';
import { serveManual } from './serve-manual.ts';
import { serveReference } from './serve-reference.ts';

export default mergeConfig(examples, { plugins: [serveManual(), serveReference()] });
