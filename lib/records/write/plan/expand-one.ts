import type { z } from 'zod'
import { targetOf } from '@/lib/model/entities/lookup'
import { lowerFirst } from '@/lib/model/entities/names'
import { isSoftDeleted } from '@/lib/model/entities/soft-delete'
import { tupleOf } from '@/lib/model/entities/tuples'
import { pointsAnywhere } from '@/lib/records/read/find'
import { attach, createNested, detach, visitNested, withTarget, type Site } from './expansion'
import { setLink } from './links'
import type { PlanRow } from './plan'
import type { toOneShape } from './shapes'

type Edit = z.output<typeof toOneShape>

/** Finds the row that the relation leads to now. */
function withCurrent(
  { expansion, row, relation, path }: Site,
  found: (current: PlanRow | undefined) => void,
): void {
  if (!row.before || !pointsAnywhere(relation, row.before)) return found(undefined)
  const entity = targetOf(expansion.plan.context.model, relation)
  expansion.lookups.by(
    { entity, path, hold: true, named: true },
    relation.targetFields,
    tupleOf(relation.fields, row.before),
    (current) =>
      found(relation.kind === 'hasOne' && isSoftDeleted(entity, current?.before) ? undefined : current),
  )
}

function update(site: Site, current: PlanRow | undefined, change: unknown): void {
  const { expansion, relation, path } = site
  if (current) visitNested(site, current, change, [...path, 'update'])
  else
    expansion.plan.refuse(
      path,
      'deleted',
      `There is no ${lowerFirst(relation.label)} to change. It may have been removed.`,
    )
}

function expandBelongsTo(site: Site, edit: Edit): void {
  const { expansion, row, relation, path } = site
  if (edit.delete) withCurrent(site, (current) => current && detach(site, current, path, 'delete'))
  if (edit.create) createNested(site, edit.create, [...path, 'create'])
  else if (edit.update) withCurrent(site, (current) => update(site, current, edit.update))
  else if (edit.link === null || edit.link === undefined) setLink(expansion.plan, row, relation, null, path)
  else withTarget(site, edit.link, path, (target) => attach(site, target, path))
}

function expandHasOne(site: Site, edit: Edit, current: PlanRow | undefined): void {
  const { expansion, relation, path } = site
  if (edit.update) return update(site, current, edit.update)
  if (edit.create && current) {
    // Replacing it would destroy a row that whoever sent this may never have seen.
    return expansion.plan.refuse(
      path,
      'conflict',
      `This record already has its ${lowerFirst(relation.label)}. Change or remove that one.`,
    )
  }
  if (edit.create) return createNested(site, edit.create, [...path, 'create'])
  if (edit.link === null || edit.link === undefined) {
    return current && detach(site, current, path, edit.remove ? relation.removal : 'unlink')
  }
  withTarget(site, edit.link, path, (child) => {
    if (current && current !== child) detach(site, current, path, 'unlink')
    attach(site, child, path)
  })
}

export function expandToOne(site: Site, edit: Edit): void {
  if (edit.delete && !(site.relation.kind === 'belongsTo' && site.relation.part)) {
    const message = `Only a part whose key this row holds takes "delete". Use "remove" for ${site.relation.name}.`
    return site.expansion.plan.refuse(site.path, 'malformed', message)
  }
  if (edit.create || edit.update || edit.delete) site.expansion.count(1)
  const { base, relations } = edit
  if (base ?? relations) {
    const noted = { seen: { base, relations }, path: site.path, isRemoval: true }
    withCurrent(site, (row) => row && site.expansion.plan.seenRows.push({ ...noted, row }))
  }
  if (site.relation.kind === 'belongsTo') expandBelongsTo(site, edit)
  else withCurrent(site, (current) => expandHasOne(site, edit, current))
}
