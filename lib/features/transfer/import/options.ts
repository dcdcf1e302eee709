import { suggest } from '@/lib/model/entities/suggest'
import { badParameter } from '@/lib/records/read/parameters'
import type { Column } from './columns'

const forFile = [
  'dryRun',
  'inspect',
  'encoding',
  'delimiter',
  'sheet',
  'headerRow',
  'lastRow',
  'match',
  'timeZone',
]
const forColumns = ['column', 'decimal', 'dateOrder', 'firstYear']
const values: Record<string, [pattern: RegExp, wording: string]> = {
  inspect: [/^[01]$/, '1 or 0'],
  lastRow: [/^(skip|keep)$/, 'skip or keep'],
  decimal: [/^(point|comma)$/, 'point or comma'],
  dateOrder: [/^(dmy|mdy|ymd)$/, 'dmy, mdy or ymd'],
  firstYear: [/^[12]\d{3}$/, 'a year, such as 1950'],
}

/** A mistyped `dryRun` would store the file, so no parameter is passed over. */
export function checkOptions(params: URLSearchParams): void {
  for (const [parameter, value] of params) {
    const [name = ''] = parameter.split('.')
    if (parameter === 'column' || !(forFile.includes(parameter) || forColumns.includes(name)))
      throw badParameter(
        parameter,
        `"${parameter}" is no option of an import.${suggest(parameter, [...forFile, ...forColumns.slice(1)])}`,
      )
    const [pattern, wording] = values[name] ?? []
    if (pattern && !pattern.test(value)) throw badParameter(parameter, `${name} takes ${wording}.`)
  }
}

export function checkColumnOptions(params: URLSearchParams, columns: Column[]): void {
  for (const parameter of params.keys()) {
    const [, name] = /^[^.]*\.([^]*)$/.exec(parameter) ?? []
    if (
      name !== undefined &&
      !columns.some(({ at, header }) => name === (/^\d+$/.test(name) ? String(at + 1) : header))
    )
      throw badParameter(parameter, `The file has no column "${name}".`)
  }
}
