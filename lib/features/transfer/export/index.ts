import { setImmediate as yieldToOthers } from 'node:timers/promises'
import type { Entity } from '@/lib/model/entities/types'
import { exportFormats, type ExportFormat } from '@/lib/model/wire/transfer'
import type { Value } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { listFilter } from '@/lib/records/read/list'
import { listSort } from '@/lib/records/read/newest'
import { badParameter } from '@/lib/records/read/parameters'
import { parseSort } from '@/lib/records/read/sort'
import { mostSheetRows } from '../files/xlsx-notation'
import { cellsOf, exportColumns, selectFor } from './columns'
import { allRows } from './pages'
import { writeCsv, writeJson, type Table } from './text-formats'
import { tooManyRows, writeXlsx } from './xlsx'
import { xlsxType } from './xlsx-parts'

const writers: Record<ExportFormat, { type: string; write(table: Table): AsyncGenerator<Buffer> }> = {
  csv: { type: 'text/csv; charset=utf-8', write: writeCsv },
  xlsx: { type: xlsxType, write: writeXlsx },
  json: { type: 'application/json', write: writeJson },
}

export interface Export {
  format: ExportFormat
  type: string
  /** Reads from the database only as fast as it is read itself. */
  chunks: AsyncGenerator<Buffer>
}

/** What a list with these parameters shows, on all of its pages. */
export async function exportRows(context: Context, entity: Entity, params: URLSearchParams): Promise<Export> {
  const format = exportFormats.find((name) => name === (params.get('format') ?? 'csv'))
  if (!format) throw badParameter('format', 'The format must be csv, xlsx or json.')
  const columns = exportColumns(context, entity, params.get('columns'))
  const where = listFilter(context, entity, params)
  const query = {
    where,
    sorts: parseSort(context, entity, await listSort(context, entity, params, where)),
    select: selectFor(context, entity, columns),
  }
  if (
    format === 'xlsx' &&
    (await context.db.count(entity.name, query.where, mostSheetRows)) === mostSheetRows
  )
    throw tooManyRows()
  async function* pages(): AsyncGenerator<Value[][]> {
    for await (const stored of allRows(context, entity, query)) {
      yield await cellsOf(context, entity, columns, stored)
      // SQLite answers without a turn of the event loop.
      await yieldToOthers()
    }
  }
  const { type, write } = writers[format]
  return { format, type, chunks: write({ title: entity.plural, columns, pages: pages() }) }
}
