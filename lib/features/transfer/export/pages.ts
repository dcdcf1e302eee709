import { identity, tupleOf } from '@/lib/model/entities/tuples'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findMatching } from '@/lib/records/read/find'
import { readPage, type PageQuery, type StoredPage } from '@/lib/records/read/page'

type Query = Pick<PageQuery, 'where' | 'sorts' | 'select'>

const keysInRead = 25_000
/** A small page is garbage before the collector moves it to the part of the heap that it seldom sweeps. */
const mostRows = 500
const pageCharacters = 1_000_000

/** Keeps pages to about a megabyte, however large their rows turn out to be. */
class PageSize {
  rows = 32

  learn(page: Values[]): void {
    let characters = 1
    for (const row of page) for (const name in row) characters += String(row[name]).length
    const fitting = Math.ceil((pageCharacters * page.length) / characters)
    this.rows = Math.max(1, Math.min(mostRows, this.rows * 4, fitting))
  }
}

export async function* everyPage(
  context: Context,
  entity: Entity,
  query: Query,
  limit: () => number,
): AsyncGenerator<Values[]> {
  let after: string | null = null
  do {
    const page: StoredPage = await readPage(context, entity, { ...query, limit: limit(), after })
    yield page.rows
    after = page.next
  } while (after)
}

/** With no index for a sort, each read goes through the whole table. Keys are small, so few reads get them all. */
async function* byKeysFirst(
  context: Context,
  entity: Entity,
  query: Query,
  size: PageSize,
): AsyncGenerator<Values[]> {
  const { key } = entity
  for await (const keys of everyPage(context, entity, { ...query, select: key }, () => keysInRead)) {
    for (let from = 0; from < keys.length;) {
      const tuples = keys.slice(from, from + size.rows).map((row) => tupleOf(key, row))
      from += tuples.length
      const found = await findMatching(context, entity, key, tuples, { select: query.select })
      const rows = new Map(found.map((row) => [identity(tupleOf(key, row)), row]))
      yield tuples.map((tuple) => rows.get(identity(tuple))).filter((row) => row !== undefined)
    }
  }
}

/** Every row that matches, in order. No connection is held between pages, so a slow download blocks nobody. */
export async function* allRows(context: Context, entity: Entity, query: Query): AsyncGenerator<Values[]> {
  const size = new PageSize()
  const inKeyOrder = query.sorts.every(({ path }, at) => path.join('.') === entity.key[at])
  // What a view calls its key need not be unique.
  const findable = entity.key.length > 0 && !entity.view
  const pages =
    inKeyOrder || !findable
      ? everyPage(context, entity, query, () => size.rows)
      : byKeysFirst(context, entity, query, size)
  for await (const page of pages) {
    size.learn(page)
    yield page
  }
}
