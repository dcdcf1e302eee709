import { append } from '@/lib/model/collections/grouping'
import { indexBy, pick, tupleOf, type Tuple } from '@/lib/model/entities/tuples'
import type { Entity, Field } from '@/lib/model/entities/types'
import { fromText } from '@/lib/model/values'
import { foldLabel } from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { findByLabels } from '@/lib/records/read/by-label'
import { findMatching, union } from '@/lib/records/read/find'
import { keyOf, parseKey } from '@/lib/records/read/keys'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { parseSort } from '@/lib/records/read/sort'
import { everyPage } from '../export/pages'
import { namingsOf, type Naming } from './former-labels'
import { soughtValue } from './records'
import { namingFields } from './targets'

/** A stored record that a cell may mean, with the columns that a foreign key refers to. */
export interface Entry {
  key: string
  values: Values
}

const smallTable = 20_000
const largestIndexed = 500_000
/** Each search by label goes through the table, so for more than these it is quicker to read it once. */
const fewLabels = 200

/** Finds the records of one entity by whatever names them: key, unique field or label. */
export class Directory {
  private labels: Map<string, Entry[]> | undefined
  private size: number | undefined
  readonly fields: Field[]

  constructor(
    private readonly context: Context,
    private readonly entity: Entity,
    private readonly referenced: string[],
    private readonly by?: Field,
  ) {
    this.fields = by ? [by] : namingFields(entity)
  }

  private entry(row: Values): Entry {
    return { key: keyOf(this.context, this.entity, row), values: pick(this.referenced, row) }
  }

  private async findBy(
    names: string[],
    texts: string[],
    sought: (text: string) => Tuple,
    found: Map<string, Entry[]>,
  ): Promise<void> {
    const tuples = texts.map(sought)
    const rows = await findMatching(this.context, this.entity, names, tuples, {
      select: union(this.entity.key, this.referenced),
    })
    const rowsOf = indexBy(rows, (row) => tupleOf(names, row), tuples)
    texts.forEach((text, at) =>
      rowsOf(tuples[at] ?? []).forEach((row) => append(found, text, this.entry(row))),
    )
  }

  private async index(
    { context, entity }: Naming,
    pages: AsyncIterable<Values[]> | Values[][],
    labels: Map<string, Entry[]>,
  ): Promise<void> {
    for await (const rows of pages) {
      const links = await linksOf(context, entity, rows)
      links.forEach(({ label }, at) => append(labels, foldLabel(label), this.entry(rows[at] ?? {})))
    }
  }

  /** In a large table, only what names no record in another way is looked for among the labels. */
  private async labelsFor(unknown: string[]): Promise<Map<string, Entry[]>> {
    if (this.labels) return this.labels
    this.size ??= await this.context.db.count(this.entity.name, {}, largestIndexed)
    const readsAll = this.size <= smallTable || (unknown.length > fewLabels && this.size < largestIndexed)
    const labels = new Map<string, Entry[]>()
    for (const naming of namingsOf(this.context, this.entity)) {
      const { context, entity } = naming
      const query = { where: {}, select: union(this.referenced, labelColumns(entity)) }
      const pages = readsAll
        ? everyPage(context, entity, { ...query, sorts: parseSort(context, entity) }, () => 5000)
        : [await findByLabels(context, entity, unknown, query)]
      await this.index(naming, pages, labels)
    }
    if (readsAll) this.labels = labels
    return labels
  }

  /** For each text, every record that it could mean. */
  async find(texts: string[]): Promise<Map<string, Entry[]>> {
    const { context, entity, by } = this
    const found = new Map<string, Entry[]>()
    for (const field of this.fields)
      await this.findBy([field.name], texts, (text) => [soughtValue(field, fromText(field, text))], found)
    if (by) return found
    if (entity.key.length > 1)
      await this.findBy(
        entity.key,
        texts,
        (text) => tupleOf(entity.key, parseKey(context, entity, text) ?? {}),
        found,
      )
    const labels = await this.labelsFor(texts.filter((text) => !found.has(text)))
    for (const text of texts) {
      const entries = [...(found.get(text) ?? []), ...(labels.get(foldLabel(text)) ?? [])]
      found.set(text, [...new Map(entries.map((entry) => [entry.key, entry])).values()])
    }
    return found
  }
}
