import type { Entity } from '@/lib/model/entities/types'
import type { Progress } from '@/lib/model/wire/bulk'
import { refusal } from '@/lib/model/wire/refusal'
import type { ImportReport } from '@/lib/model/wire/transfer'
import type { Context } from '@/lib/records/access/context'
import { requireRollback } from '@/lib/records/write/checks/rollback'
import { ScratchFile } from '../files/scratch-file'
import { readSheet, type Sheet } from '../files/sheet'
import { columnsOf, describeColumn, matchColumns } from './columns'
import type { Layout } from './draft'
import { fileQuestions } from './file-questions'
import { checkColumnOptions, checkOptions } from './options'
import { readersFor } from './readers'
import { chooseMatch, matchChoices } from './records'
import { runImport, type RunOptions } from './run'
import { Targets } from './targets'

export interface ImportRequest extends Pick<RunOptions, 'signal' | 'once'> {
  params: URLSearchParams
  /** `inspect` only reads the file, and `rehearse` does all the work and rolls it back. */
  mode: 'inspect' | 'rehearse' | 'store'
  report?: (progress: Progress) => void
}

/** Refuses what can be refused before the file has come. */
export function checkImport(entity: Entity, params: URLSearchParams): void {
  const { cannot } = entity
  if (cannot.create && cannot.update) throw refusal(403, 'forbidden', cannot.create)
  requireRollback(entity)
  checkOptions(params)
}

async function importSheet(
  context: Context,
  entity: Entity,
  sheet: Sheet,
  targets: Targets,
  request: ImportRequest,
): Promise<ImportReport> {
  const { params, mode, signal, once } = request
  const { columns, rows } = await columnsOf(sheet)
  checkColumnOptions(params, columns)
  const unmatched = matchColumns(entity, sheet, columns, targets, params)
  const { fields, ...readers } = await readersFor(sheet, columns, params)
  const links = columns.flatMap((column) =>
    column.target?.kind === 'link'
      ? { ...column, relation: column.target.relation, by: column.target.by }
      : [],
  )
  const choices = matchChoices(entity, { fields, links })
  const width = sheet.facts.format === 'csv' ? sheet.headers.findLastIndex(Boolean) + 1 : 0
  const layout: Layout = { entity, fields, links, width, matchBy: chooseMatch(choices, params.get('match')) }
  const asked = fileQuestions(sheet, params)
  const errors = [...asked.problems, ...unmatched, ...readers.problems]
  if (errors.length === 0 && fields.length + links.length === 0)
    errors.push({ path: [], code: 'unknown', message: 'No column of the file fills a field.' })
  const report: ImportReport = {
    stored: false,
    rows,
    created: 0,
    updated: 0,
    unchanged: 0,
    refused: 0,
    file: sheet.facts,
    columns: columns.map(describeColumn),
    targets: targets.all.filter(({ kind }) => kind !== 'shown').map(({ name, label }) => ({ name, label })),
    matchBy: choices,
    questions: [...asked.questions, ...readers.questions],
    zoneless: readers.zoneless,
    examples: [],
  }
  if (errors.length > 0) return { ...report, errors }
  if (mode === 'inspect') return report
  const advance = (done: number): void => request.report?.({ done, total: rows })
  return {
    ...report,
    ...(await runImport(context, layout, sheet, { rehearse: mode === 'rehearse', advance, signal, once })),
  }
}

/** Throws a `Refusal` for a file that cannot be read. Whatever is wrong within it is among the report's errors. */
export async function importFile(
  context: Context,
  entity: Entity,
  file: ScratchFile,
  request: ImportRequest,
): Promise<ImportReport> {
  const targets = new Targets(context.model, entity)
  const spool = await ScratchFile.create()
  try {
    const sheet = await readSheet(file, spool, {
      params: request.params,
      recognise: (header) => header.length <= 200 && !!targets.match(header.trim()),
      limits: context.inlay.limits,
    })
    return await importSheet(context, entity, sheet, targets, request)
  } finally {
    await spool.close()
  }
}
