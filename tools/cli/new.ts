import { existsSync, mkdirSync, readdirSync, realpathSync, rmSync, statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { GameError } from '../../src/errors/errors.ts';
import type { Command } from './command.ts';
import { forShell } from './shell.ts';
import { DEFAULT_TEMPLATE, TEMPLATE_NAMES, askForTemplate, templateNamed, type TemplateName } from './templates.ts';
import { writeStarter } from './write-starter.ts';

const PACKAGE = resolve(fileURLToPath(import.meta.url), import.meta.url.endsWith('.ts') ? '../../..' : '../../../..');

function checkVacant(folder: string): void {
  if (folder.trim() === '') throw new GameError('The folder has no name.\nCall it as: stagecue new my-game');
  if (!existsSync(folder)) return;
  if (!statSync(folder).isDirectory()) {
    throw new GameError(`"${folder}" is a file.\nName a folder that is empty or does not exist yet.`);
  }
  const [first, ...others] = readdirSync(folder).sort();
  if (first === undefined) return;
  const held = others.length > 0 ? `"${first}" and ${others.length} more` : `"${first}"`;
  throw new GameError(
    `"${folder}" is not empty: it holds ${held}.\nName a folder that is empty or does not exist yet.`,
  );
}

/** Fills an empty or missing folder, and gives the dependency that it wrote. If it fails, it takes back its files. */
function create(folder: string, template: TemplateName): string {
  checkVacant(folder);
  const made = mkdirSync(folder, { recursive: true });
  try {
    return writeStarter(realpathSync(folder), PACKAGE, template);
  } catch (error) {
    const written = made === undefined ? readdirSync(folder).map((name) => join(folder, name)) : [made];
    for (const path of written) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

export const newGame: Command = {
  summary: 'Writes a game to start from, with Vite, the inspector and tests, into a new or empty folder.',
  operands: ['folder'],
  flags: {
    template: [
      'name',
      `${TEMPLATE_NAMES.join(', ')}; without it a terminal asks, and a script gets ${DEFAULT_TEMPLATE}`,
    ],
  },
  async run([folder], flags, _progress, say, ask) {
    let template = templateNamed(String(flags.template ?? DEFAULT_TEMPLATE));
    let dependency: string;
    try {
      if (ask && flags.template === undefined) {
        checkVacant(folder);
        template = await askForTemplate(ask, say);
      }
      dependency = create(folder, template);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === undefined) throw error;
      const cause = code === 'ENOTDIR' ? 'a part of that path is a file' : code;
      throw new GameError(`Cannot write to "${folder}" (${cause}).\nName a folder in a place that you can write to.`);
    }
    const enter = resolve(folder) === process.cwd() ? [] : [`cd ${forShell(folder)}`];
    const next = [...enter, 'npm install', 'npm start'].map((command) => `  ${command}`);
    const text = [`Wrote a game to "${folder}", which takes Stagecue from ${dependency}. Next:`, '', ...next];
    return { ok: true, text: text.join('\n'), data: { folder: resolve(folder), dependency, template } };
  },
};
