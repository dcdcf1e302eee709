import { relationConfig } from '@/lib/model/config/lookup'
import { isProse, isTime } from '@/lib/model/entities/field-names'
import { labelFields } from '@/lib/model/entities/label-fields'
import { labelSearchPaths } from '@/lib/model/entities/label-templates'
import { getEntity, getField, getRelation, holderOf, targetOf } from '@/lib/model/entities/lookup'
import { pick } from '@/lib/model/entities/tuples'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { all, type Sort, type Where } from '@/lib/model/schema/query'
import type {
  Choice,
  ChoicesPage,
  ChoicesRequest,
  FormRow,
  StaleReply,
  StaleRequest,
} from '@/lib/model/wire/choices'
import type { Values } from '@/lib/model/wire/values'
import { wholeOf, type Context } from '@/lib/records/access/context'
import { choiceFilters, filterText, passing } from './allowed'
import { findByLabels } from './by-label'
import { structuralFilter } from './choice-limits'
import { forShowing } from './excerpts'
import { union } from './find'
import { placeFormRows } from './form-row'
import { hintPath, hintsOf } from './hints'
import { keyOf, parseKey, parseKeys } from './keys'
import { columnsFor, followLinks, labelColumns, linksOf } from './labels'
import { isMasked, maskColumns, shownRows } from './masks'
import { newestFirst } from './newest'
import { readPage } from './page'
import { pageSize } from './parameters'
import { searchFilter } from './search'
import { parseSort, sortByLabel } from './sort'

const choicesInPage = 25

/** The target's columns that a choice carries to the form. */
function carried(target: Entity, relation: Relation): string[] {
  const names = union(
    relation.kind === 'belongsTo' ? relation.targetFields : [],
    Object.values(relation.copy ?? {}),
  )
  return names.filter((name) => !getField(target, name).secret)
}

function ownerRelation(context: Context, relation: Relation): Relation | undefined {
  return relation.kind === 'hasMany' || relation.kind === 'hasOne'
    ? holderOf(context.model, relation)
    : undefined
}

function choiceColumns(context: Context, target: Entity, relation: Relation): string[] {
  const paths = [hintPath(target), ownerRelation(context, relation)?.name.split('.')]
  return union(
    labelColumns(target),
    maskColumns(context, target),
    carried(target, relation),
    ...paths.map((path) => (path ? columnsFor(target, path) : [])),
  )
}

async function presentChoices(
  context: Context,
  target: Entity,
  relation: Relation,
  rows: Values[],
): Promise<Choice[]> {
  const holder = ownerRelation(context, relation)
  const shown = await shownRows(context, target, rows)
  const [links, owners] = await Promise.all([
    linksOf(context, target, rows, { shown }),
    holder && followLinks(context, holder, rows),
  ])
  const hints = await hintsOf(context, target, rows, links)
  // The form would store a mask as if it were the value.
  const unmasked = (row: Values, at: number): Values =>
    pick(
      carried(target, relation).filter((name) => !isMasked(row, shown[at] ?? {}, name)),
      row,
    )
  return links.map((link, at) => ({
    ...link,
    hint: hints[at] ?? '',
    values: unmasked(rows[at] ?? {}, at),
    owner: owners?.[at] ?? undefined,
  }))
}

/** Config's filters see whole rows, as they will on save, though the user may not see every field. */
async function formFilters(
  context: Context,
  seen: Entity,
  { name, dependent }: Relation,
  rows: FormRow[],
): Promise<Where[]> {
  const whole = { ...wholeOf(context), db: context.db }
  const entity = getEntity(whole.model, seen.name)
  const placed = dependent
    ? await placeFormRows(whole, entity, rows)
    : rows.map(() => ({ entity, values: {} }))
  return choiceFilters(whole, entity, getRelation(entity, name), placed)
}

/** The filter that a picker works under, for a row of an unsaved form. */
async function offeredFilter(
  context: Context,
  entity: Entity,
  relation: Relation,
  request: ChoicesRequest,
): Promise<Where> {
  const [row] = await placeFormRows(context, entity, [request])
  if (!row) return {}
  const freed = parseKeys(context, targetOf(context.model, relation), request.freed ?? [])
  const [[configured], structural] = await Promise.all([
    formFilters(context, entity, relation, [request]),
    structuralFilter(context, row, relation, freed),
  ])
  return all(configured, structural)
}

/** What a person sees of a choice is what they will type to find it. */
const searchPaths = ({ model }: Context, target: Entity): string[] =>
  union(labelSearchPaths(model, target), target.list.search)

/** Rows that go by their time or by prose have no order that people would look through, and may be many. */
async function choiceSort(context: Context, target: Entity, offered: Where): Promise<Sort[]> {
  const isEvent =
    target.labelFallbacks && labelFields(target).some((field) => isTime(field) || isProse(field))
  return isEvent
    ? parseSort(context, target, await newestFirst(context, target, offered))
    : sortByLabel(context, target)
}

export async function readChoices(
  context: Context,
  entity: Entity,
  relation: Relation,
  request: ChoicesRequest,
): Promise<ChoicesPage> {
  const target = targetOf(context.model, relation)
  const config = relationConfig(context.inlay.config, entity, relation).choices
  const offered = await offeredFilter(context, entity, relation, request)
  const select = choiceColumns(context, target, relation)
  const excluded = new Set(request.exclude)
  const wanted = (row: Values): boolean => !excluded.has(keyOf(context, target, row))
  if (request.labels) {
    const rows = await findByLabels(context, target, request.labels, { where: offered, select })
    return { rows: await presentChoices(context, target, relation, rows.filter(wanted)), next: null }
  }
  const query = {
    where: all(
      offered,
      searchFilter(context, target, request.q, config?.search ?? searchPaths(context, target)),
    ),
    sorts: config?.sort
      ? parseSort(context, target, config.sort)
      : await choiceSort(context, target, offered),
    select,
    limit: pageSize(context, request.limit ?? Math.min(choicesInPage, context.inlay.limits.pageRows)),
  }
  const showing = forShowing(context, { [target.name]: carried(target, relation) })
  // A form can exclude thousands of keys, more than a statement can name, so they are dropped after reading.
  let page = await readPage(showing, target, { ...query, after: request.after })
  let rows = page.rows.filter(wanted)
  while (page.next && rows.length < query.limit / 2) {
    page = await readPage(showing, target, { ...query, after: page.next })
    rows = rows.concat(page.rows.filter(wanted))
  }
  return { rows: await presentChoices(showing, target, relation, rows), next: page.next }
}

export async function findStale(
  context: Context,
  entity: Entity,
  relation: Relation,
  { picks }: StaleRequest,
): Promise<StaleReply> {
  const target = targetOf(context.model, relation)
  const filters = await formFilters(
    context,
    entity,
    relation,
    picks.flatMap(({ now, was }) => [now, was]),
  )
  const checks = picks.map(({ key }, at) => ({
    row: parseKey(context, target, key) ?? {},
    where: filters[2 * at] ?? {},
  }))
  const changed = checks.filter(
    ({ where }, at) => filterText(where) !== filterText(filters[2 * at + 1] ?? {}),
  )
  const passed = await passing(context, target, target.key, changed)
  const stale = new Set(changed.filter((_, at) => !passed[at]))
  return { stale: checks.map((check) => stale.has(check)) }
}
