import type { User } from '@/lib/config/types'
import type { Session } from '@/lib/db/types'
import type { Inlay } from '@/lib/inlay'
import type { Model } from '@/lib/model/types'
import { allRights, type Rights } from './rights'
import { visibleModel } from './visible-model'
import { visibleRows, type Reader } from './visible-rows'

/** What every read and write works with. `model` and `db` hold only what the user may see. */
export interface Context {
  inlay: Inlay
  user: User
  rights: Rights
  model: Model
  db: Reader
  /** The connection or transaction behind `db`, with no rule applied. */
  session: Session
}

export function contextWith(inlay: Inlay, user: User, rights: Rights, session: Session): Context {
  const model = visibleModel(inlay.model, inlay.config, rights)
  return { inlay, user, rights, model, db: visibleRows(session, inlay.model, rights), session }
}

/** The same user and transaction, with everything in sight: for rules, and for keeping the data whole. */
export const wholeOf = (context: Context): Context =>
  context.rights.limited ? contextWith(context.inlay, context.user, allRights, context.session) : context

export const inSession = ({ inlay, user, rights }: Context, session: Session): Context =>
  contextWith(inlay, user, rights, session)
