import { expect, it } from 'vitest';
import { staticImports } from '../../../src/chunks/static-imports.ts';

it.each([
  ['minified', 'import{a as b,$c}from"./a.js";import"../b.js";import*as d from"/c.js";export{e}from"./d.js";b()'],
  [
    'spread over lines',
    `/*! Licence */\nimport {\n  a,\n} from './a.js';\n// b\nimport '../b.js';\nimport d, { e } from "/c.js";\nimport 'pixi.js';\nexport * from './d.js';`,
  ],
  [
    "after Vite's list of preloads",
    'const __vite__mapDeps=(i,d=["./x.js"])=>i.map(i=>d[i]);\nimport"./a.js";import"../b.js";import"/c.js";import"./d.js"',
  ],
])("finds a chunk's imports when they are %s", (_, code) => {
  expect(staticImports(code)).toEqual(['./a.js', '../b.js', '/c.js', './d.js']);
});

it('takes no comment, string or dynamic import for one', () => {
  const code = `/* import './a.js' */ import './b.js'; import('./c.js'); const help = \`\nimport game from './game.js';\`;`;
  expect(staticImports(code)).toEqual(['./b.js']);
});
