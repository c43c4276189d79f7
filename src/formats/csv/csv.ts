export type Cell = string | number | undefined;

/**
 * Spreadsheets run a cell that starts with one of these as a formula, also after blanks and in their full-width forms.
 */
const FORMULA = /^[\s\p{Cc}\p{Cf}]*[=+\-@＝＋－＠]|^[\t\r\n]/u;

function writeCell(cell: Cell): string {
  if (typeof cell !== 'string') return Number.isFinite(cell) ? String(cell) : '';
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** RFC 4180. A value that is missing or not a number leaves its cell empty. */
export function writeCsv(rows: readonly (readonly Cell[])[]): string {
  const text = rows.map((row) => `${row.map(writeCell).join(',')}\r\n`).join('');
  // Excel takes a file for UTF-8 only if it starts with a byte-order mark.
  return /\P{ASCII}/u.test(text) ? `\uFEFF${text}` : text;
}
