import type { CatalogueTable, Named, Note } from './catalogue'

const mostNamed = 20

const fullName = ({ name, schema }: Named): string =>
  schema && schema !== 'public' ? `${schema}.${name}` : name

function listOf(items: Named[]): string {
  const more = items.length > mostNamed ? ` and ${items.length - mostNamed} more` : ''
  return items.slice(0, mostNamed).map(fullName).join(', ') + more
}

export function noteLeftOut(note: Note, tables: Named[], reason: string): void {
  if (tables.length > 0) note(`Left out ${listOf(tables)}: ${reason}.`)
}

export const unreadable = 'the database user has no SELECT privilege there'

/** Says which tables are served without some of their columns. It takes them as they will be served. */
export function noteWithheld(note: Note, tables: CatalogueTable[]): void {
  for (const table of tables.filter(({ partial }) => partial)) {
    const withheld = table.columns.filter((column) => column.withheld)
    const which = withheld.length > 0 ? listOf(withheld) : 'its other columns'
    const how = table.view ? 'as a read-only list of' : 'with'
    note(
      `Serving ${fullName(table)} ${how} the columns that are granted: the database user may not read ${which}.`,
    )
  }
}
