import { GameError } from '../../errors/errors.ts';
import { GID_MASK } from '../maps/tiles.ts';
import { overLimit } from '../reading/file-error.ts';
import { refuseOtherKind } from '../reading/file-kind.ts';
import { LIMITS } from '../reading/limits.ts';
import { decodeText } from '../reading/text.ts';

const SEPARATORS = [',', ';', '\t', '|'];
/** A spreadsheet may quote a number, and write a whole one with decimals. */
const NUMBER = /^"?\s*([-+\u2212]?)(\d{1,10})(?:[.,]0+)?\s*"?$/;

/** Rows of whole numbers, with NaN for a cell that is blank. Blank lines and columns at the ends are left out. */
export function readCsv(bytes: Uint8Array): Float64Array[] {
  refuseOtherKind(bytes, 'CSV', ['csv']);
  const lines = decodeText(bytes).split(/\r\n?|\n/);
  const stated = /^"?sep=(.)/.exec(lines[0])?.[1];
  if (stated) lines[0] = '';
  const first = lines.find((line) => line.trim() !== '') ?? '';
  const separator =
    stated ??
    SEPARATORS.slice(1)
      .concat(',')
      .find((each) => first.includes(each)) ??
    / +/;
  const rows: Float64Array[] = [];
  let cells = 0;
  lines.forEach((line, index) => {
    if (line.trim() === '') return;
    const fields = (typeof separator === 'string' ? line : line.trim()).split(separator).map((field) => field.trim());
    while (fields.length > 0 && /^("")?$/.test(fields.at(-1) as string)) fields.pop();
    if ((cells += fields.length + 1) > LIMITS.cells) throw overLimit('the number of its cells', LIMITS.cells);
    const row = Float64Array.from(fields, (field, column) => {
      const [, sign, digits] = NUMBER.exec(field) ?? [];
      if (digits !== undefined && Number(digits) <= 0xffff_ffff)
        return sign === '' || sign === '+' ? Number(digits) : -Number(digits) + 0;
      if (/^("")?$/.test(field)) return NaN;
      throw new GameError(
        `line ${index + 1} has "${field.slice(0, 40)}" in column ${column + 1}, which is no tile's number.\n` +
          'Keep only rows of whole numbers, with no headings.',
      );
    });
    rows.push(row);
  });
  while (rows.at(-1)?.length === 0) rows.pop();
  if (rows.length === 0) throw new GameError('it has no cells.\nGive it a line of numbers for each row.');
  return rows;
}

/** The gids of a CSV's numbers. Tiled writes a tile's flips into its number, which may make that negative. */
export function gidsOfCsv(rows: readonly Float64Array[], empty: -1 | 0 | undefined): Uint32Array[] {
  const hasMinusOne = rows.some((row) => row.includes(-1));
  if (empty === undefined && !hasMinusOne) {
    throw new GameError(
      'it has no -1, so it does not tell how it counts tiles.\nGive its layer `empty: 0` if 0 is an empty cell and 1 the ' +
        'first tile, or `empty: -1` if 0 is the first tile, as Tiled exports it.',
    );
  }
  if (empty === 0 && hasMinusOne)
    throw new GameError('it has a -1, but its layer has `empty: 0`.\nRemove that option.');
  return rows.map((row) =>
    Uint32Array.from(row, (number) => {
      if (Number.isNaN(number) || number === -1) return 0;
      return empty === 0 ? number : (number & ~GID_MASK) | Math.min(GID_MASK, (number & GID_MASK) + 1);
    }),
  );
}
