import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const CHECKOUT = fileURLToPath(new URL('../../..', import.meta.url));

export interface Edit {
  /** Within the example's folder. */
  readonly file: string;
  readonly from: string;
  readonly to: string;
}

/** A programmer's slip in one of the examples. */
export interface Bug extends Edit {
  readonly name: string;
  readonly example: string;
  /** What a player must do to meet it. */
  readonly needs: string;
  /** What the finding must match, written as `kind: message`. */
  readonly finding: RegExp;
}

export interface ExampleCopy {
  readonly file: string;
  readonly assetBase: string | undefined;
  remove(): void;
}

/** The file's text with the edit made. Throws unless the text to replace is there exactly once. */
export function edited(example: string, { file, from, to }: Edit): string {
  const parts = readFileSync(join(CHECKOUT, 'examples', example, file), 'utf8').split(from);
  if (parts.length === 2) return parts.join(to);
  throw new Error(`examples/${example}/${file} has this text ${parts.length - 1} times, not once:\n${from}`);
}

/** Copies an example to a temporary folder, and makes the edit there. */
export function plant(example: string, edit: Edit): ExampleCopy {
  const text = edited(example, edit);
  const folder = mkdtempSync(join(tmpdir(), 'stagecue-planted-'));
  cpSync(join(CHECKOUT, 'examples', example), join(folder, example), { recursive: true });
  symlinkSync(join(CHECKOUT, 'node_modules'), join(folder, 'node_modules'), 'junction');
  writeFileSync(join(folder, example, edit.file), text);
  const assets = join(CHECKOUT, 'examples/public', example);
  return {
    file: join(folder, example, 'game.ts'),
    assetBase: existsSync(assets) ? assets : undefined,
    remove: () => rmSync(folder, { recursive: true, force: true }),
  };
}

export const WITHOUT_HINTS: Edit = { file: 'game.ts', from: '  explore: EXPECTATIONS,\n', to: '' };
