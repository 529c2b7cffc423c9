// Runs each benchmark in a process of its own, so that none inherits another's heap or compiled code.
import { spawnSync } from 'node:child_process';
import { readdirSync, writeFileSync, writeSync } from 'node:fs';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { chartOf, type Bars } from './chart.ts';
import type { Result } from './measure.ts';

const SUFFIX = '.bench.ts';
const CHART = new URL('../../docs/images/benchmarks.svg', import.meta.url);
const wanted = process.argv.slice(2).filter((word) => word !== '--chart');

function report({ name, detail, ratio, atLeast, atMost }: Result): void {
  const missed = ratio < (atLeast ?? -Infinity) || ratio > (atMost ?? Infinity);
  const bound = atLeast === undefined ? atMost !== undefined && `at most ${atMost}` : `at least ${atLeast}`;
  console.log(
    `${missed ? 'MISSED' : bound ? 'met   ' : '      '} ${name}: ${ratio.toFixed(2)}${bound ? ` (${bound})` : ''}`,
  );
  console.log(`         ${detail}`);
}

if (wanted[0] === '--one') {
  const { default: benchmark } = (await import(`./${wanted[1]}${SUFFIX}`)) as { default: () => AsyncIterable<Result> };
  for await (const result of benchmark()) {
    report(result);
    if (result.bars) writeSync(3, `${JSON.stringify(result.bars)}\n`);
  }
} else {
  const names = readdirSync(new URL('.', import.meta.url))
    .filter((file) => file.endsWith(SUFFIX))
    .map((file) => file.slice(0, -SUFFIX.length));
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown) throw new Error(`There is no benchmark "${unknown}". Use one of: ${names.join(', ')}.`);
  console.log(`${cpus().length} cores of ${cpus()[0].model}, Node ${process.version}`);
  const groups: Bars[] = [];
  for (const name of wanted.length > 0 ? wanted : names) {
    console.log(`\n${name}`);
    const args = [...process.execArgv, '--expose-gc', fileURLToPath(import.meta.url), '--one', name];
    const { status, output } = spawnSync(process.execPath, args, { stdio: ['inherit', 'inherit', 'inherit', 'pipe'] });
    if (status !== 0) throw new Error(`The benchmark "${name}" failed.`);
    for (const line of String(output[3]).split('\n')) if (line) groups.push(JSON.parse(line));
  }
  if (process.argv.includes('--chart')) writeFileSync(CHART, chartOf(groups));
}
