/** Spreadsheets skip leading space, and take the full-width signs too. */
const start = String.raw`'*(?:[\t\r\n]|\s*[=+\-@\uff1d\uff0b\uff0d\uff20])`

/** Text that has apostrophes before such a start matches too, or taking the guard off could not be exact. */
export const formulaStart = new RegExp(`^${start}`)
const guarded = new RegExp(`^'${start}`)

/** A spreadsheet shows a CSV cell that starts with an apostrophe as text. */
export const guardFormula = (text: string): string => (formulaStart.test(text) ? `'${text}` : text)

export const unguardFormula = (text: string): string => (guarded.test(text) ? text.slice(1) : text)
