import { groupBy } from '@/lib/model/collections/grouping'
import { findEntity, findRelation, getEntity } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Mention } from '@/lib/model/wire/history'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { union } from '@/lib/records/read/find'
import { hasSecretKey } from '@/lib/records/read/keys'
import { labelColumns, linksOf } from '@/lib/records/read/labels'
import { maskColumns, type MaskedRow } from '@/lib/records/read/masks'
import { currentRows } from '../current-rows'
import { endingsOf } from '../endings'
import { isAnyLabelSafe, isLabelCurrent } from '../label-sources'
import { rowId } from '../net'
import type { Named } from '../types'
import { pastLabels } from './past-labels'
import { maskPast } from './past-masks'
import { PastRows, type Moment } from './past-rows'

const momentId = ({ entity, key, entry }: Moment): string => `${entry} ${rowId(entity, key)}`

/** Judges the rows that entries speak of by what has become of them, and by what one user may read. */
export class Visibility {
  private readonly asked = new Set<string>()
  private readonly labels = new Map<string, string>()
  private readonly endings = new Map<string, string>()
  private readonly pastLabels = new Map<string, string | undefined>()
  private readonly past: PastRows

  constructor(readonly context: Context) {
    this.past = new PastRows(context)
  }

  entity(name: string): Entity | undefined {
    return findEntity(this.context.model, name)
  }

  /** Must come before any question about these rows. */
  async lookUp(rows: Pick<Named, 'entity' | 'key'>[]): Promise<void> {
    const { context, asked } = this
    const fresh = rows.filter(({ entity, key }) => asked.size < asked.add(rowId(entity, key)).size)
    const found = await currentRows(context, fresh, (entity) => ({
      select: union(labelColumns(entity), maskColumns(context, entity)),
    }))
    const living = fresh.filter(({ entity, key }) => found.has(rowId(entity, key)))
    for (const [name, group] of groupBy(living, (row) => row.entity)) {
      const stored = group.map(({ key }) => found.get(rowId(name, key)) ?? {})
      for (const { key, label } of await linksOf(context, getEntity(context.model, name), stored))
        this.labels.set(rowId(name, key), label)
    }
    for (const [id, entry] of await endingsOf(context.inlay.store, living)) this.endings.set(id, entry)
  }

  exists({ entity, key }: Pick<Named, 'entity' | 'key'>): boolean {
    return this.labels.has(rowId(entity, key))
  }

  /** Whether the record that an entry meant is still there under that key, for this user to read. */
  private survives({ entity, key }: Pick<Named, 'entity' | 'key'>, entry: string): boolean {
    const id = rowId(entity, key)
    return this.labels.has(id) && (this.endings.get(id) ?? '') < entry
  }

  /** A rule on rows cannot be put to a row that is gone, so under such a rule that row is never shown. */
  shows(row: Pick<Named, 'entity' | 'key'>, entry: string): boolean {
    const entity = this.entity(row.entity)
    return !!entity && (!entity.partial || this.survives(row, entry))
  }

  hasRelation(entity: string, relation: string): boolean {
    const seen = this.entity(entity)
    return !!seen && !!findRelation(seen, relation)
  }

  /** Must come before any question about what these rows held. */
  async lookBack(rows: Moment[]): Promise<void> {
    await this.lookUp(rows)
    await this.past.lookUp(rows)
  }

  valuesAt(row: Moment): Values {
    return this.past.at(row, this.survives(row, row.entry))
  }

  /** What a row held, with `known` on top of it, as this user may be shown that. */
  shownAt(entity: Entity, row: Moment, known: Values = {}): Promise<MaskedRow> {
    const now = this.past.latest(row, this.survives(row, row.entry))
    return maskPast(this.context, entity, { ...this.valuesAt(row), ...known }, now)
  }

  /**
   * Names rows as they were. A stored label serves only if the entry says what it was made from (`sources`), and
   * today's label still shows the user all of that. Any other is made again.
   */
  async name(rows: (Named & Moment & { sources?: string[] })[]): Promise<void> {
    await this.lookUp(rows)
    const shown = rows.filter((row) => this.shows(row, row.entry))
    for (const [name, group] of groupBy(shown, (row) => row.entity)) {
      const entity = getEntity(this.context.model, name)
      const stale: Moment[] = []
      for (const [sources, alike] of groupBy(group, (row) => row.sources)) {
        if (!sources || !isLabelCurrent(this.context, entity, sources)) stale.push(...alike)
        else for (const row of alike) this.pastLabels.set(momentId(row), row.label)
      }
      const labels = await pastLabels(this, entity, stale)
      stale.forEach((row, at) => this.pastLabels.set(momentId(row), labels[at]))
    }
  }

  /** An entry may be older than the rule that makes its key a secret. */
  private keyShown({ entity: name, key }: Named): string {
    const entity = this.entity(name)
    return entity && hasSecretKey(entity) ? entity.title : key
  }

  mention(row: Named, entry: string): Mention {
    const { entity, key } = row
    if (!this.shows(row, entry)) return { entity, label: '(not available)' }
    const survives = this.survives(row, entry)
    const label =
      this.pastLabels.get(momentId({ entity, key, entry })) ??
      (survives ? this.labels.get(rowId(entity, key)) : undefined) ??
      (isAnyLabelSafe(this.context, entity) ? row.label : this.keyShown(row))
    return survives ? { entity, label, key } : { entity, label }
  }
}
