import { suggest } from '@/lib/model/entities/suggest'
import type { Entity } from '@/lib/model/entities/types'
import type { FileColumn, ImportProblem } from '@/lib/model/wire/transfer'
import { badParameter } from '@/lib/records/read/parameters'
import type { Sheet } from '../files/sheet'
import { isBlank, textOfCell } from '../files/source'
import { columnLetters } from '../files/xlsx-notation'
import { clipped, masked, optionProblem } from './problems'
import type { Target, Targets } from './targets'

export interface Column {
  /** From 0. */
  at: number
  header: string
  target?: Target
  /** The caller chose its target, or chose none. */
  chosen: boolean
  samples: string[]
  /** The first row with a value in it. */
  firstRow?: number
}

const mostSamples = 3

/** An option for one column: `name.3`, or `name.Header`. */
export function optionFor(
  params: URLSearchParams,
  name: string,
  { at, header }: Pick<Column, 'at' | 'header'>,
): string | null {
  return params.get(`${name}.${at + 1}`) ?? (/^\d*$/.test(header) ? null : params.get(`${name}.${header}`))
}

/** The columns that have a header or any value. */
export async function columnsOf(sheet: Sheet): Promise<{ columns: Column[]; rows: number }> {
  const found: Column[] = []
  const columnAt = (at: number): Column =>
    (found[at] ??= { at, header: sheet.headers[at] || `(${columnLetters(at)})`, chosen: false, samples: [] })
  sheet.headers.forEach((header, at) => header && columnAt(at))
  let rows = 0
  for await (const page of sheet.pages()) {
    rows += page.length
    for (const { number, cells } of page) {
      cells.forEach((cell, at) => {
        if (found[at]?.samples.length === mostSamples || isBlank(cell)) return
        const column = columnAt(at)
        column.firstRow ??= number
        column.samples.push(clipped(textOfCell(cell), 40))
      })
    }
  }
  return { columns: found.filter(Boolean), rows }
}

function chosenTarget(targets: Targets, entity: Entity, name: string, column: Column): Target | undefined {
  const target = targets.named(name)
  if (target || name === '') return target
  const names = targets.all.map((other) => other.name)
  throw badParameter(
    `column.${column.at + 1}`,
    `${entity.name} has no field "${name}".${suggest(name, names)}`,
  )
}

/** Gives each column its target, and tells of those that have none, or one that another has too. */
export function matchColumns(
  entity: Entity,
  sheet: Sheet,
  columns: Column[],
  targets: Targets,
  params: URLSearchParams,
): ImportProblem[] {
  const problems: ImportProblem[] = []
  const taken = new Map<unknown, Column>()
  for (const column of columns) {
    const { at, header, samples } = column
    const asked = optionFor(params, 'column', column)
    column.chosen = asked !== null
    const target =
      asked === null ? targets.match(sheet.headers[at] ?? '') : chosenTarget(targets, entity, asked, column)
    const parameter = `column.${at + 1}`
    const refuse = (code: string, cause: string, row = sheet.facts.headerRow, hint = ''): void =>
      void problems.push(
        optionProblem(
          parameter,
          header,
          { code, cause },
          `${hint} Pass ${parameter}=FIELD to import it, or ${parameter}= to leave it out.`.trim(),
          row,
        ),
      )
    const filled =
      target?.kind === 'link' ? target.relation : target?.kind === 'field' ? target.field : column
    const rival = taken.get(filled)
    if (
      target?.kind === 'shown' &&
      target.count &&
      !samples.every((text) => /^\d+$/.test(text)) &&
      !column.chosen
    ) {
      refuse('unknown', `An import cannot set ${target.label}. ${target.reason}`)
    } else if (
      rival &&
      target?.kind === 'link' &&
      !column.chosen &&
      (target.by || rival.target?.name !== target.name)
    ) {
      column.target = { ...target, kind: 'shown', reason: `Column "${rival.header}" names the same record.` }
    } else if (rival) refuse('duplicate', `Column "${rival.header}" fills ${target?.label} too.`)
    else if (target) {
      column.target = target
      taken.set(filled, column)
    } else if (column.chosen) continue
    else if (sheet.headers[at]) {
      const names = targets.all.filter(({ kind }) => kind !== 'shown').map(({ name }) => name)
      refuse('unknown', `It matches no field of ${entity.name}.`, undefined, suggest(header, names))
    } else
      refuse(
        'unknown',
        'This cell has no header. If it is part of the value before it, put that in quotes.',
        column.firstRow,
      )
  }
  return problems
}

export function describeColumn({ at, header, target, chosen, samples }: Column): FileColumn {
  const leftOut =
    target?.kind === 'shown' ? target.reason : chosen && !target ? 'Left out as asked.' : undefined
  return {
    number: at + 1,
    header,
    target: target && !leftOut ? target.name : null,
    leftOut,
    samples: target?.kind === 'field' && target.field.secret ? samples.map(() => masked) : samples,
  }
}
