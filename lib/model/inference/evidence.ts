import { belongsTos, findEntity, needsValue } from '@/lib/model/entities/lookup'
import { plainName, singularOf, wordsOf } from '@/lib/model/entities/names'
import { referrersOf } from '@/lib/model/entities/parts'
import type { Entity, Field, Model } from '@/lib/model/entities/types'

const wordSet = (words: string): Set<string> => new Set(words.split(/\s+/))

/** What happens, and piles up. */
const happenings = wordSet(`activity alert attempt audit balance booking call charge checkpoint click comment
  delivery error event execution export history hit impression import interaction invoice job log login message
  metric notification order payment payout post purchase rating reaction refund rental replay reply request
  reservation response review revision run sale shipment snapshot stat statistic submission ticket trace
  transaction transfer upload usage validation version view visit vote`)

/** What lets someone in, or keeps the application itself running. */
const machinery = wordSet(`authenticator cache challenge consent counter credential invitation invite key lock
  migration nonce passkey secret session subscription token verification`)

/** What a record is made of. */
const pieces = wordSet(`address alias answer attachment attribute choice column component detail entry field
  filter image ingredient item label line locale mapping option parameter phone photo picture price property
  question row rule section slot stage step tier translation value variant widget`)

/** What says more of one record. */
const settings = wordSet(`branding config configuration detail info meta metadata metadatum option override
  policy pref preference profile setting theme`)

/** The last word of a name says what the thing is: a `SurveyResponse` is a response. */
const nounOf = ({ name }: Entity): string => wordsOf(singularOf(name)).at(-1) ?? ''

export const isHappening = (entity: Entity): boolean => happenings.has(nounOf(entity))
export const isPiece = (entity: Entity): boolean => pieces.has(nounOf(entity))
export const isSettings = (entity: Entity): boolean => settings.has(nounOf(entity))

/** The fields that say something of their own: no key, link or stamp. */
export const ownFields = (entity: Entity): Field[] =>
  entity.fields.filter(({ foreignKey, generated }) => !foreignKey && !generated)

export const hasName = (entity: Entity): boolean =>
  ownFields(entity).some(({ name, type }) => type === 'string' && /(name|title|email)$/.test(plainName(name)))

/** Tokens, sessions and their kin, by their name or by what they hold. A copy of one would be of no use. */
export function isMachinery(entity: Entity): boolean {
  if (machinery.has(nounOf(entity)) || /^(oauth|oidc|saml)/.test(plainName(entity.name))) return true
  if (isSettings(entity) || hasName(entity)) return false
  const fields = ownFields(entity)
  const secrets = fields.filter(({ secret }) => secret)
  const expires = fields.some(({ name }) => /expir/.test(plainName(name)))
  return secrets.some(needsValue) || (secrets.length > 0 && expires)
}

/** The other entities that point at this one. */
export const dependentsOf = (model: Model, entity: Entity): Entity[] =>
  [...new Set(referrersOf(model, entity).map((referrer) => referrer.entity))].filter(
    (other) => other !== entity,
  )

/** The names of the entities that a row cannot exist without, however far up. */
export function ancestorsOf(model: Model, entity: Entity): Set<string> {
  const names = new Set<string>()
  const climb = (from: Entity | undefined): void => {
    for (const { target, required } of from ? belongsTos(from) : []) {
      if (!required || names.has(target)) continue
      names.add(target)
      climb(findEntity(model, target))
    }
  }
  climb(entity)
  return names
}
