import { randomUUID } from 'node:crypto'
import { z } from 'zod'
import { checked, nameRule } from '@/lib/features/accounts/rules'
import type { Entity } from '@/lib/model/entities/types'
import type { User } from '@/lib/model/wire/accounts'
import { foldLabel } from '@/lib/model/wire/choices'
import { refusal } from '@/lib/model/wire/refusal'
import type { SavedView, ViewList } from '@/lib/model/wire/views'
import type { Context } from '@/lib/records/access/context'
import { baseRoleOf } from '@/lib/records/access/permissions'
import { inStore } from '@/lib/storage/store/in-store'
import { discloses, seesAsMuch, seesOnlySome } from './disclosure'
import { authorColumns, authorOf, isAuthor, isLocal, privacyColumns } from './ownership'
import { checkQuery, worksFor } from './query'

const mostViews = 50

const shape = z.strictObject({
  name: nameRule,
  query: z.string('Give the query string of a list.'),
  shared: z.boolean('"shared" takes true or false.').optional(),
})

const roleOf = ({ inlay, user }: Context): string | undefined => baseRoleOf(inlay.config, user.role)
const mayShare = (context: Context): boolean => ['admin', 'editor'].includes(roleOf(context) ?? '')

interface StoredView {
  view: SavedView
  author?: User
}

/** The user's own views and all shared ones, whether or not they could use them. */
async function storedViews(context: Context, entity: Entity): Promise<StoredView[]> {
  const {
    inlay: { store },
    user,
  } = context
  const rows = await inStore(
    store.db
      .selectFrom('saved_view')
      .leftJoin('account', 'account.id', 'authorId')
      .select([
        'saved_view.id',
        'saved_view.name',
        'query',
        'authorId',
        'privateTo',
        'hostAuthor',
        'privateToHost',
        'account.name as authorName',
        'account.email',
        'account.role',
      ])
      .where('scope', '=', store.scope)
      .where('entity', '=', entity.name)
      .where((row) =>
        row.or([
          row.and([row('privateTo', 'is', null), row('privateToHost', 'is', null)]),
          row(user.hosted ? 'privateToHost' : 'privateTo', '=', user.id),
        ]),
      )
      .execute(),
  )
  const admin = roleOf(context) === 'admin'
  return rows
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))
    .map(({ id, name, query, privateTo, privateToHost, hostAuthor, authorId, authorName, email, role }) => {
      const author = authorOf(hostAuthor, { id: authorId, name: authorName, email, role })
      const isPrivate = privateTo !== null || privateToHost !== null
      const editable = isPrivate || admin || (isAuthor(user, author) && mayShare(context))
      return {
        author,
        view: { id, name, query, shared: !isPrivate && !isLocal(user), author: author?.name, editable },
      }
    })
}

/** The view as this user may know it, if at all. Their own they always may. */
async function visibleParts(
  context: Context,
  entity: Entity,
  { view, author }: StoredView,
): Promise<SavedView[]> {
  if (isAuthor(context.user, author)) return [view]
  const isPeer = seesAsMuch(context, author, entity, view.query)
  // Even its name would tell one of the host's tenants about another.
  if (!isPeer && author?.hosted && seesOnlySome(context, author, entity)) return []
  // A view that names a hidden field would give it away. One that no longer works stays in sight of who can mend it.
  if (!worksFor(context, entity, view.query)) return view.editable && isPeer ? [view] : []
  if (await discloses(context, entity, view.query, isPeer)) return []
  return [isPeer ? view : { ...view, author: undefined, editable: view.editable && !context.user.hosted }]
}

export async function listViews(context: Context, entity: Entity): Promise<ViewList> {
  const views: SavedView[] = []
  for (const stored of await storedViews(context, entity))
    views.push(...(await visibleParts(context, entity, stored)))
  return { views, canShare: mayShare(context) && !isLocal(context.user) }
}

async function findView(context: Context, entity: Entity, id: string): Promise<SavedView> {
  const view = (await listViews(context, entity)).views.find((other) => other.id === id)
  if (!view) throw refusal(404, 'not_found', 'There is no such view. It may have been deleted.')
  if (!view.editable) throw refusal(403, 'forbidden', 'Only its author or an admin can change a shared view.')
  return view
}

async function checkPlace(
  context: Context,
  entity: Entity,
  { id, name, shared }: Pick<SavedView, 'id' | 'name' | 'shared'>,
): Promise<void> {
  if (shared && !mayShare(context))
    throw refusal(403, 'forbidden', 'Your role can save private views, but cannot share one.', ['shared'])
  const peers = (await listViews(context, entity)).views.filter(
    (other) => other.id !== id && (isLocal(context.user) || other.shared === shared),
  )
  if (peers.some((other) => foldLabel(other.name) === foldLabel(name)))
    throw refusal(422, 'duplicate', `There is already a view named “${name}”.`, ['name'])
  if (peers.length >= mostViews) {
    const kind = shared ? 'shared' : 'private'
    throw refusal(422, 'limit', `A list has at most ${mostViews} ${kind} views. Delete one first.`)
  }
}

export async function createView(context: Context, entity: Entity, input: unknown): Promise<SavedView> {
  const { store } = context.inlay
  const { name, query, shared = false } = checked(shape, input)
  const id = randomUUID()
  const row = {
    id,
    scope: store.scope,
    entity: entity.name,
    name,
    query: checkQuery(context, entity, query),
    ...authorColumns(context.user),
    ...privacyColumns(context.user, shared),
  }
  await checkPlace(context, entity, { id, name, shared })
  await inStore(store.db.insertInto('saved_view').values(row).execute())
  return findView(context, entity, id)
}

export async function updateView(
  context: Context,
  entity: Entity,
  id: string,
  input: unknown,
): Promise<SavedView> {
  const view = await findView(context, entity, id)
  const { name = view.name, query, shared = view.shared } = checked(shape.partial(), input)
  await checkPlace(context, entity, { id, name, shared })
  const row = {
    name,
    query: query === undefined ? view.query : checkQuery(context, entity, query),
    ...privacyColumns(context.user, shared),
    // An admin who makes a shared view private takes it over.
    ...(!shared && !isLocal(context.user) && authorColumns(context.user)),
  }
  await inStore(context.inlay.store.db.updateTable('saved_view').set(row).where('id', '=', id).execute())
  return findView(context, entity, id)
}

export async function removeView(context: Context, entity: Entity, id: string): Promise<void> {
  await findView(context, entity, id)
  await inStore(context.inlay.store.db.deleteFrom('saved_view').where('id', '=', id).execute())
}
