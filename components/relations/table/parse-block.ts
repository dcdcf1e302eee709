// A cell is quoted only if its closing quote ends it: `"Heroes" (live)` is plain text.
const cellPattern = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n|\r|\n|$)/y

/** Reads cells as spreadsheets put them on the clipboard: tabs between cells, a line for each row. */
export function parseBlock(text: string): string[][] {
  const rows: string[][] = []
  let row: string[] = []
  cellPattern.lastIndex = 0
  for (let match; (match = cellPattern.exec(text));) {
    const [, quoted, plain = '', end] = match
    row.push(quoted?.replaceAll('""', '"') ?? plain)
    if (end === '\t') continue
    rows.push(row)
    row = []
    if (cellPattern.lastIndex >= text.length) break
  }
  while (rows.length > 1 && rows.at(-1)?.every((cell) => !cell)) rows.pop()
  return rows
}
