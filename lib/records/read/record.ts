import { creationTime } from '@/lib/model/entities/creation-time'
import { isEmbeddedTarget, opensEditor } from '@/lib/model/entities/form-sections'
import { findField, inverseOf, isToMany, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Relation } from '@/lib/model/entities/types'
import { all } from '@/lib/model/schema/query'
import { refusal } from '@/lib/model/wire/refusal'
import type { Page, Related, Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { countRelated, countRows } from './count'
import { allColumns, findByKey, follow, relatedTo, textColumns, union } from './find'
import { followLinks } from './labels'
import { listRows } from './list'
import { shownRows } from './masks'
import { readPage } from './page'
import { defaultPageRows, pageSize } from './parameters'
import { countedPage, markFilled, presentRows } from './present'
import { findRelated, relationSort } from './related'
import { searchFilter } from './search'

/** How far one read goes. What lies beyond is counted, and the form asks for it when it is opened. */
const deepest = 6
const mostNestedRows = 500

/** The API sends the relations that are `open`. A form gets what it starts out showing, and no more. */
export type View = 'api' | 'form'

export const viewOf = (params: URLSearchParams): View => (params.get('view') === 'form' ? 'form' : 'api')

interface Nesting {
  view: View
  /** The relation that led to these rows. */
  via?: Relation
  depth: number
}

/** Related records keep their place when a form turns their list into an editor. */
function sortedFor(context: Context, relation: Relation, view: View): Relation {
  if (view === 'api' || !relation.listed || relation.sort) return relation
  const target = targetOf(context.model, relation)
  const time = creationTime(target)
  return { ...relation, sort: target.list.sort || (time && `-${time.name}`) }
}

async function pageOf(
  context: Context,
  relation: Relation,
  owner: Values,
  { depth, view }: Nesting,
  params = new URLSearchParams(),
): Promise<Page> {
  const target = targetOf(context.model, relation)
  const where = all(relatedTo(context, relation, owner), searchFilter(context, target, params.get('q')))
  const { rows, next, previous } = await readPage(context, target, {
    where,
    sorts: relationSort(context, sortedFor(context, relation, view)),
    select: textColumns(target),
    limit: pageSize(context, params.get('limit')),
    after: params.get('after'),
  })
  const [detailed, total] = await Promise.all([
    detailRows(context, target, rows, { via: relation, depth: depth + 1, view }),
    next || previous ? countRows(context, target, where) : { count: rows.length, exact: true },
  ])
  return { rows: detailed, next, total }
}

async function readMany(
  context: Context,
  entity: Entity,
  relation: Relation,
  owners: Values[],
  nesting: Nesting,
): Promise<Page[]> {
  const { via, depth, view } = nesting
  const opens = (count: number): boolean =>
    view === 'form' ? opensEditor(entity, relation, count) : !!relation.open
  const target = targetOf(context.model, relation)
  const open = opens(0) && !relation.hidden && depth < deepest && (!via || via.removal === 'delete')
  const [root] = owners
  if (!via && root) {
    if (open && opens(Infinity)) return [await pageOf(context, relation, root, nesting)]
    const total = await countRows(context, target, relatedTo(context, relation, root))
    const isSent = open && total.count > 0 && opens(total.count)
    return [isSent ? await pageOf(context, relation, root, nesting) : countedPage(total)]
  }
  const counts = await countRelated(context, entity, relation, owners)
  let room = open ? mostNestedRows : 0
  const read = owners.filter((_, at) => {
    const count = counts[at] ?? 0
    const fits = count > 0 && opens(count) && count <= Math.min(room, defaultPageRows)
    if (fits) room -= count
    return fits
  })
  const groups = await findRelated(context, entity, relation, read, textColumns(target))
  const rows = await detailRows(context, target, groups.flat(), { via: relation, depth: depth + 1, view })
  const rowsOf = new Map(read.map((owner, at) => [owner, rows.splice(0, groups[at]?.length ?? 0)]))
  return owners.map((owner, at) => {
    const own = rowsOf.get(owner)
    return own
      ? { rows: own, next: null, total: { count: own.length, exact: true } }
      : countedPage({ count: counts[at] ?? 0, exact: true })
  })
}

async function readOne(
  context: Context,
  relation: Relation,
  owners: Values[],
  { depth, view }: Nesting,
): Promise<Related[]> {
  const isLink =
    (view === 'form' && relation.listed) ||
    (depth > 0 && !relation.owned && !(view === 'form' && relation.part) && !isEmbeddedTarget(relation))
  if (depth >= deepest || isLink) return followLinks(context, relation, owners)
  const target = targetOf(context.model, relation)
  const found = await follow(context, relation, owners, textColumns(target))
  const rows = await detailRows(
    context,
    target,
    found.filter((row) => row !== undefined),
    { via: relation, depth: depth + 1, view },
  )
  return found.map((row) => (row && rows.shift()) ?? null)
}

const hasRows = (relation: Relation, view: View): boolean =>
  relation.kind !== 'belongsTo' || (isEmbeddedTarget(relation) && (view === 'form' || !!relation.open))

/** Rows with their relations. It takes the same few statements for one row as for a page of them. */
async function detailRows(
  context: Context,
  entity: Entity,
  stored: Values[],
  nesting: Nesting,
): Promise<Row[]> {
  if (stored.length === 0) return []
  const { via } = nesting
  const back = via && inverseOf(context.model, via)
  const columns = via ? textColumns(entity) : allColumns(entity)
  const others =
    via?.kind === 'manyToMany'
      ? []
      : entity.relations.filter((relation) => hasRows(relation, nesting.view) && relation !== back)
  const [rows, related] = await Promise.all([
    presentRows(context, entity, stored, {
      columns,
      without: back,
      computed: entity.computed,
      denials: true,
    }),
    Promise.all(
      others.map((relation) =>
        isToMany(relation)
          ? readMany(context, entity, relation, stored, nesting)
          : readOne(context, relation, stored, nesting),
      ),
    ),
  ])
  others.forEach(({ name }, which) =>
    rows.forEach((row, at) => (row.relations[name] = related[which]?.[at] ?? null)),
  )
  await markFilled(
    context,
    entity,
    stored,
    rows,
    allColumns(entity).filter((name) => !columns.includes(name)),
  )
  return rows
}

export async function readRecord(
  context: Context,
  entity: Entity,
  key: string,
  view: View = 'api',
): Promise<Row> {
  const stored = await findByKey(context, entity, key, allColumns(entity))
  const [row] = await detailRows(context, entity, [stored], { depth: 0, view })
  if (!row) throw new Error('A stored row was not presented')
  return row
}

export async function readRelation(
  context: Context,
  entity: Entity,
  key: string,
  relation: Relation,
  params: URLSearchParams,
): Promise<Page> {
  if (!isToMany(relation))
    throw refusal(404, 'not_found', `${relation.name} leads to one row, which comes with the record.`)
  const owner = await findByKey(context, entity, key, relation.fields)
  if (params.get('view') !== 'list')
    return pageOf(context, relation, owner, { depth: 0, view: viewOf(params) }, params)
  return listRows(context, targetOf(context.model, relation), params, relatedTo(context, relation, owner))
}

export async function readBytes(
  context: Context,
  entity: Entity,
  key: string,
  name: string,
): Promise<Buffer> {
  const field = findField(entity, name)
  const readable = field?.type === 'bytes' && !field.list && !field.secret
  const stored = readable ? [await findByKey(context, entity, key, union(entity.key, [name]))] : []
  const value = (await shownRows(context, entity, stored))[0]?.[name]
  if (typeof value !== 'string') throw refusal(404, 'not_found', `There is no file in "${name}".`)
  return Buffer.from(value, 'base64')
}
