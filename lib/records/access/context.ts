import { findEntity } from '@/lib/model/entities/lookup'
import { deletesSoftly, unmarkedRows } from '@/lib/model/entities/soft-delete'
import type { Model } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { User } from '@/lib/model/wire/accounts'
import type { Session } from '@/lib/storage/database/types'
import type { Inlay } from './inlay'
import { liveRows } from './live-rows'
import { allRights, rightsOf, type Rights } from './rights'
import { visibleModel } from './visible-model'
import { visibleRows, type Reader } from './visible-rows'

/** What every read and write works with. `model` and `db` hold only what the user may see, and `db` no soft-deleted row. */
export interface Context {
  inlay: Inlay
  user: User
  rights: Rights
  model: Model
  db: Reader
  /** The connection or transaction behind `db`, with no rule applied. */
  session: Session
  /** Labels and paths are read as stored, with no `afterLoad` listener. */
  unmasked?: boolean
}

export function contextWith(inlay: Inlay, user: User, rights: Rights, session: Session): Context {
  const model = visibleModel(inlay.model, inlay.config, rights)
  return { inlay, user, rights, model, db: visibleRows(session, inlay.model, rights), session }
}

export function withoutDeleted(context: Context): Context {
  const { db, inlay, model } = context
  if (db.withDeleted || !model.entities.some(deletesSoftly)) return context
  return { ...context, db: liveRows(db, inlay.model, model) }
}

export const withDeleted = (context: Context): Context =>
  context.db.withDeleted ? { ...context, db: context.db.withDeleted } : context

/** The rows of an entity that are not soft-deleted, as a filter; nothing if the context leaves none out. */
export function rowsLive({ db, model }: Context, name: string): Where | undefined {
  const entity = db.withDeleted && findEntity(model, name)
  return entity && deletesSoftly(entity) ? unmarkedRows(entity) : undefined
}

/** The same user and transaction, with everything in sight: for rules, and for keeping the data whole. */
export const wholeOf = (context: Context): Context =>
  context.rights.limited
    ? contextWith(context.inlay, context.user, allRights, context.session)
    : withDeleted(context)

/** As `wholeOf`, without what the database lacks: for describing rows, never for checking them. */
export const storedOf = ({ inlay, user, session }: Context): Context => ({
  ...contextWith(inlay, user, inlay.plugins.gaps.narrow(allRights), session),
  unmasked: true,
})

/** The model as the user's permissions leave it, whatever the database lacks of it. */
export const permittedModel = ({ inlay: { model, config }, user }: Context): Model =>
  visibleModel(model, config, rightsOf(model, config, user))

export function inSession({ inlay, user, rights, db }: Context, session: Session): Context {
  const context = contextWith(inlay, user, rights, session)
  return db.withDeleted ? withoutDeleted(context) : context
}

/** Whoever uses Inlay as a local tool. */
export const localUser: User = { id: 'local', email: 'local', name: 'Local user', role: 'admin', claims: {} }

export function contextOf(inlay: Inlay, user: User = localUser): Context {
  const rights = inlay.plugins.gaps.narrow(rightsOf(inlay.model, inlay.config, user))
  return withoutDeleted(contextWith(inlay, user, rights, inlay.db))
}
