import { belongsTos } from '@/lib/model/entities/lookup'
import type { Context } from '@/lib/records/access/context'
import type { Sheet } from '../files/sheet'
import { isBlank, type SheetRow } from '../files/source'
import type { Layout } from './draft'
import type { FieldColumn } from './readers'

/** The column of a key that the database would otherwise count out. */
export const serialColumn = ({ fields }: Layout): FieldColumn | undefined =>
  fields.find(({ field }) => field.generated === 'autoincrement')

/** Rows that bring their own number go first, or a row without one could be given it, and then be overwritten. */
async function* numberedFirst(layout: Layout, sheet: Sheet): AsyncGenerator<SheetRow[]> {
  const at = serialColumn(layout)?.at
  if (at === undefined) return yield* sheet.pages()
  let blanks = 0
  for await (const page of sheet.pages()) {
    const numbered = page.filter(({ cells }) => !isBlank(cells[at]))
    blanks += page.length - numbered.length
    yield numbered
  }
  if (blanks > 0) for await (const page of sheet.pages()) yield page.filter(({ cells }) => isBlank(cells[at]))
}

function refersToItself({ entity, fields, links }: Layout): boolean {
  const own = belongsTos(entity).filter(({ target }) => target === entity.name)
  return (
    links.some(({ relation }) => own.includes(relation)) ||
    fields.some(({ field }) => own.some((relation) => relation.fields.includes(field.name)))
  )
}

/** Rows that may refer to each other are planned together, so that their order in the file does not matter. */
export async function* batchesOf(
  { inlay }: Context,
  layout: Layout,
  sheet: Sheet,
): AsyncGenerator<SheetRow[]> {
  const least = refersToItself(layout) ? inlay.limits.bulkRows : 1
  let batch: SheetRow[] = []
  for await (const page of numberedFirst(layout, sheet)) {
    batch.push(...page)
    if (batch.length < least) continue
    yield batch
    batch = []
  }
  if (batch.length > 0) yield batch
}
