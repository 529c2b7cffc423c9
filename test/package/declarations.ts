import { realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';

/** What the compiler finds in a game's files and in Stagecue's declarations, with `skipLibCheck` off. */
export function typeErrors(game: string, files: string[]): string[] {
  const config = realpathSync(join(game, 'tsconfig.json'));
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile(config, ts.sys.readFile).config,
    ts.sys,
    dirname(config),
  );
  const program = ts.createProgram(
    files.map((file) => join(game, file)),
    { ...options, skipLibCheck: false },
  );
  const host = ts.createCompilerHost(options);
  return program
    .getSourceFiles()
    .filter(({ fileName }) => !/node_modules\/(?!stagecue\/)/.test(fileName))
    .flatMap((file) => [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)])
    .map((diagnostic) => ts.formatDiagnostic(diagnostic, host));
}
