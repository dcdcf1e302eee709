import type { Context } from '@/lib/inlay'
import { groupBy } from '@/lib/model/grouping'
import { findEntity, findRelation, getEntity, resolvePath, targetOf } from '@/lib/model/lookup'
import type { Entity } from '@/lib/model/types'
import { labelColumns, linksOf } from '@/lib/read/labels'
import type { Mention } from '@/lib/wire/history'
import { currentRows } from '../current-rows'
import { endingsOf } from '../endings'
import { rowId } from '../net'
import type { Named } from '../types'

/** Whether a label made with everything in sight can hold nothing that this user may not read. */
function isLabelSafe(context: Context, name: string, above: string[] = []): boolean {
  const { model, inlay, rights } = context
  const seen = findEntity(model, name)
  if (!rights.limited || above.includes(name)) return true
  return getEntity(inlay.model, name).label.every((part) => {
    if (typeof part === 'string') return true
    const path = seen && resolvePath(model, seen, part.join('.'))
    if (!path || path.relations.some((relation) => targetOf(model, relation).partial)) return false
    return !!path.field || isLabelSafe(context, path.entity.name, [...above, name])
  })
}

/** Judges the rows that entries speak of by what has become of them, and by what one user may read. */
export class Sight {
  private readonly asked = new Set<string>()
  private readonly labels = new Map<string, string>()
  private readonly endings = new Map<string, string>()

  constructor(readonly context: Context) {}

  entity(name: string): Entity | undefined {
    return findEntity(this.context.model, name)
  }

  /** Must come before any question about these rows. */
  async lookUp(rows: Pick<Named, 'entity' | 'key'>[]): Promise<void> {
    const { context, asked } = this
    const fresh = rows.filter(({ entity, key }) => asked.size < asked.add(rowId(entity, key)).size)
    const found = await currentRows(context, fresh, (entity) => ({ select: labelColumns(entity) }))
    const living = fresh.filter(({ entity, key }) => found.has(rowId(entity, key)))
    for (const [name, group] of groupBy(living, (row) => row.entity)) {
      const stored = group.map(({ key }) => found.get(rowId(name, key)) ?? {})
      for (const { key, label } of await linksOf(context, getEntity(context.model, name), stored))
        this.labels.set(rowId(name, key), label)
    }
    for (const [id, entry] of await endingsOf(context.inlay.store, living)) this.endings.set(id, entry)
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

  mention(row: Named, entry: string): Mention {
    const { entity, key } = row
    if (!this.shows(row, entry)) return { entity, label: '(not available)' }
    const survives = this.survives(row, entry)
    const current = survives ? this.labels.get(rowId(entity, key)) : undefined
    const label = isLabelSafe(this.context, entity) ? row.label : (current ?? key)
    return survives ? { entity, label, key } : { entity, label }
  }
}
