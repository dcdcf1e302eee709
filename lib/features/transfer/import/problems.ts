import type { ImportProblem } from '@/lib/model/wire/transfer'

export interface Fault {
  code: string
  cause: string
}

export const isFault = (value: unknown): value is Fault =>
  typeof value === 'object' && value !== null && 'cause' in value

/** Stands for a secret. */
export const masked = '••••••'

export const clipped = (text: string, most = 80): string =>
  text.length > most ? `${text.slice(0, most - 1).replace(/\p{Surrogate}$/u, '')}…` : text

export function rowProblem(
  row: number,
  column: string | undefined,
  { code, cause }: Fault,
  value?: string,
): ImportProblem {
  if (column === undefined) return { path: [row], code, message: `Row ${row}: ${cause}`, row, cause }
  const shown = value ? clipped(value) : undefined
  const message = `Row ${row}, column "${column}"${shown ? `, value "${shown}"` : ''}: ${cause}`
  return { path: [row, column], code, message, row, column, value: shown, cause }
}

/** A problem with a whole column, or with the file, that `parameter` would settle. */
export function optionProblem(
  parameter: string,
  column: string | undefined,
  { code, cause }: Fault,
  advice: string,
  row?: number,
): ImportProblem {
  const place = [row === undefined ? [] : `row ${row}`, column === undefined ? [] : `column "${column}"`]
    .flat()
    .join(', ')
  const message = `${place && `${place.charAt(0).toUpperCase()}${place.slice(1)}: `}${cause} ${advice}`
  return { path: [parameter], code, message, row, column, cause }
}

const mostProblems = 10_000

/** The rows refused so far. It outlives an attempt, so that the next one can go past them. */
export class Ledger {
  private readonly rows = new Map<number, ImportProblem[]>()
  private count = 0

  add(problem: ImportProblem): void {
    const row = problem.row ?? 0
    this.rows.set(row, [...(this.rows.get(row) ?? []), problem])
    this.count++
  }

  has(row: number): boolean {
    return this.rows.has(row)
  }

  get refused(): number {
    return this.rows.size - Number(this.rows.has(0))
  }

  get isEmpty(): boolean {
    return this.count === 0
  }

  get isFull(): boolean {
    return this.count >= mostProblems
  }

  list(): ImportProblem[] {
    return [...this.rows].toSorted(([a], [b]) => a - b).flatMap(([, problems]) => problems)
  }
}
