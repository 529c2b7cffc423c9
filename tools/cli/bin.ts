#!/usr/bin/env node
import { terminalAsker } from './ask.ts';
import { main } from './index.ts';

process.exitCode = await main(process.argv.slice(2), { out: console.log, error: console.error, ask: terminalAsker() });
