import { isSecretName } from '@/lib/model/entities/secret-names'
import type { Field } from '@/lib/model/entities/types'
import { blankedText } from '@/lib/model/entities/json-secrets'
import type { Context } from '@/lib/records/access/context'
import { entityShowing } from '@/lib/records/cascade/referring'
import type { Catalogue } from '@/lib/storage/catalogue/catalogue'
import { storedColumn } from '@/lib/storage/catalogue/names'
import type { StoredTable } from '@/lib/storage/catalogue/types'
import { imageFrom, type Cell, type Image } from '@/lib/storage/images/image'
import { cellHoldsSecrets, documentIn } from './json-secrets'
import { sha256 } from './kept-values'

const longestCell = 200
/** Stands for a secret that is set. No real cell starts with this letter, nor with that of a digest. */
const secretCell = 's'

const digested = (cell: Cell): Cell => (cell && cell.length > longestCell ? `h${sha256(cell)}` : cell)

/** Of Json with secrets in it. A digest of the whole would let guesses at them be tested. */
const jsonDigest = (cell: string): string => `j${sha256(blankedText(cell.slice(1)))}`

export const isJsonDigest = (kept: Cell | undefined): boolean => !!kept?.startsWith('j')

function digestOfCell(cell: Cell, isSecret: boolean, isDocument: boolean): Cell {
  if (cell === null) return cell
  if (isDocument && documentIn(cell)) return jsonDigest(cell)
  return isSecret || (isDocument && cellHoldsSecrets(cell)) ? secretCell : digested(cell)
}

/** Enough of an image to tell whether the row is still the same. `documents` are the columns of `documentColumns`. */
export const digestOf = (image: Image, secrets: string[], documents: string[] = []): Image =>
  imageFrom(
    Object.entries(image).map(([name, cell]) => [
      name,
      digestOfCell(cell, secrets.includes(name), documents.includes(name)),
    ]),
  )

export const isStillCell = (kept: Cell | undefined, cell: Cell | undefined): boolean =>
  kept === cell ||
  (!!cell && (kept === secretCell || kept === (isJsonDigest(kept) ? jsonDigest(cell) : digested(cell))))

/** The field of each column that has one. */
export function fieldsByColumn(
  context: Context,
  catalogue: Catalogue,
  table: StoredTable,
): Map<string, Field> {
  const fields = entityShowing(context, catalogue, table)?.fields ?? []
  return new Map(fields.map((field) => [storedColumn(table, field.dbName)?.name ?? field.dbName, field]))
}

function ownSecrets(context: Context, catalogue: Catalogue, table: StoredTable): string[] {
  const fields = fieldsByColumn(context, catalogue, table)
  return table.columns
    .filter(({ name, kind }) =>
      fields.has(name)
        ? fields.get(name)?.secret
        : kind !== 'number' && kind !== 'time' && isSecretName(name),
    )
    .map(({ name }) => name)
}

/** A column that the model lacks is judged by its name, and by that of a column that it refers to. */
export async function secretColumns(
  context: Context,
  catalogue: Catalogue,
  table: StoredTable,
): Promise<string[]> {
  const secrets = ownSecrets(context, catalogue, table)
  const fields = fieldsByColumn(context, catalogue, table)
  const isWhole = table.key.length > 0 && table.columns.every(({ name }) => fields.has(name))
  for (const { columns, target, targetColumns } of isWhole ? [] : await catalogue.references(table)) {
    const referred = await catalogue.find(target)
    const theirs = referred ? ownSecrets(context, catalogue, referred) : []
    secrets.push(...columns.filter((_, at) => theirs.includes(targetColumns[at] ?? '')))
  }
  return secrets
}

/** The columns whose Json may have secrets inside it. One that the model lacks is judged by what it holds. */
export function documentColumns(context: Context, catalogue: Catalogue, table: StoredTable): string[] {
  if (context.inlay.config.secrets?.inJson === false) return []
  const fields = fieldsByColumn(context, catalogue, table)
  return table.columns
    .filter(({ name }) => (fields.has(name) ? fields.get(name)?.secretKeys : !isSecretName(name)))
    .map(({ name }) => name)
}
