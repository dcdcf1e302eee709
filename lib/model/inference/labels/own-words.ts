import { creationTime } from '@/lib/model/entities/creation-time'
import { isLink, isOpaque, isProse, isTime, mayBeBulky, spokenName } from '@/lib/model/entities/field-names'
import { findField, getField } from '@/lib/model/entities/lookup'
import { plainName, singularOf, wordsOf } from '@/lib/model/entities/names'
import type { Entity, Field, LabelPart, Relation } from '@/lib/model/entities/types'
import { between, called } from './templates'

const isShown = (field: Field): boolean =>
  !field.list && !field.secret && !field.foreignKey && !field.hidden && !field.databaseType

const textsOf = (entity: Entity): Field[] =>
  entity.fields.filter((field) => field.type === 'string' && isShown(field))

const isWords = (field: Field): boolean => !isOpaque(field) && !isLink(field) && !mayBeBulky(field)

const isUnique = (entity: Entity, field: Field): boolean =>
  entity.uniques.some((names) => names.join() === field.name)

const isIdentifying = (entity: Entity, field: Field): boolean =>
  entity.uniques.some((names) => names.includes(field.name))

const alone = (field: Field): LabelPart[] => [[field.name]]

/** The templates that name a row by themselves, best first. */
export function namesOf(entity: Entity): LabelPart[][] {
  const texts = textsOf(entity)
  const words = wordsOf(singularOf(entity.name))
  const stem = words.join('')
  const [first] = called(texts, 'firstname', 'givenname', 'forename')
  const [last] = called(texts, 'lastname', 'familyname', 'surname')
  const person = first && last ? [between([first.name, last.name], ' '), alone(last)] : []
  // Beside a person's names, `title` is a job or a form of address.
  const titles = person.length > 0 ? [] : called(texts, 'title', `${stem}title`, 'subject', 'label')
  const named = [
    ...called(texts, 'name', 'fullname', 'displayname', `${stem}name`).map(alone),
    ...person,
    ...[...titles, ...called(texts, 'companyname', 'email', 'emailaddress', 'username')].map(alone),
  ].filter((template, at, all) => all.findIndex((other) => other.join() === template.join()) === at)
  const plain = texts.filter(isWords)
  if (named.length > 0) return [...named, ...called(plain, 'nickname', 'handle', 'slug').map(alone)]
  const unique = texts.filter(
    (field) =>
      isUnique(entity, field) &&
      (!field.generated || field.filledByTrigger) &&
      (isWords(field) || plainName(field.name) === 'url'),
  )
  const namesakes = [
    ...called(plain, stem),
    ...called(plain, ...words.slice(-1)).filter((field) => isIdentifying(entity, field)),
  ].filter((field) => !isProse(field))
  // A code that is the key shows in the address, so it comes after other words.
  const isKey = (field: Field): number => Number(entity.key.includes(field.name))
  return [...new Set([...namesakes, ...unique.toSorted((a, b) => isKey(a) - isKey(b)).slice(0, 2)])].map(
    alone,
  )
}

const captions = [
  /\b(name|title|filename|headline|caption|alias|nickname)$/,
  /\b(email|recipient)$/,
  /\b(slug|handle|symbol|sku|domain|hostname|identifier|reference|label|key)$|^(code|number)$/,
  /\bpath$|^(street|street address|address ?1?|(address )?line ?1)$/,
]

/** Text that says which row this is among its siblings, such as a slug or a file's name. */
export function captionOf(entity: Entity): Field | undefined {
  const texts = textsOf(entity).filter((field) => isWords(field) && !field.generated)
  // An optional key or path is a detail of storage.
  const ranked = captions.flatMap((pattern, at) =>
    texts.filter((field) => pattern.test(spokenName(field)) && (at < 2 || !field.nullable)),
  )
  const rank = (field: Field): number => (field.nullable ? 2 : isIdentifying(entity, field) ? 0 : 1)
  return ranked.toSorted((a, b) => rank(a) - rank(b))[0]
}

/** What a person wrote, where that is what the row is for, or with `orOptional`, where it has little else. */
export function proseOf(entity: Entity, orOptional: boolean): Field | undefined {
  const texts = textsOf(entity)
  const [description] = called(texts, `${plainName(singularOf(entity.name))}description`)
  const prose = texts.filter(isProse)
  return (
    description ??
    prose.find((field) => !field.nullable && field.default === undefined) ??
    (orOptional ? prose[0] : undefined)
  )
}

const kinds = [
  /^(action|event|provider|service|emoji)$/,
  /^(type|kind|category)$/,
  /\b(type|kind|category|method|action|event|provider)$/,
  /^(period|browser|reason|role|field)$/,
]

/** What sort of row it is. A status would not do, since a label should last. */
export function kindOf(entity: Entity): Field | undefined {
  const fields = entity.fields.filter(
    (field) =>
      isShown(field) &&
      (field.type === 'enum' || (field.type === 'string' && isWords(field))) &&
      !/\b(content|mime|storage|payload|output|token|file|data) type$/.test(spokenName(field)),
  )
  return kinds.flatMap((pattern) => fields.filter((field) => pattern.test(spokenName(field))))[0]
}

export function serialOf(entity: Entity): Field | undefined {
  const field = findField(entity, entity.key.join())
  return field && ['int', 'bigint'].includes(field.type) && isShown(field) ? field : undefined
}

function isReadable(field: Field): boolean {
  if (!isShown(field)) return false
  if (field.type === 'int') return !field.generated && !/\bid$/.test(spokenName(field))
  return field.type === 'string' ? isWords(field) : field.type === 'enum' || isTime(field)
}

/**
 * What a unique index over `relations` has besides foreign keys, if people can read all of it: a version, a day,
 * a slug.
 */
export function identifying(entity: Entity, relations: Relation[]): Field[] | undefined {
  const spanned = relations.flatMap(({ fields }) => fields)
  return entity.uniques
    .filter((names) => relations.every(({ fields }) => fields.some((name) => names.includes(name))))
    .map((names) => names.filter((name) => !spanned.includes(name)).map((name) => getField(entity, name)))
    .filter((fields) => fields.length === 0 || fields.some(({ foreignKey }) => !foreignKey))
    .map((fields) => fields.filter(({ foreignKey }) => !foreignKey))
    .filter((fields) => fields.every(isReadable))
    .toSorted((a, b) => a.length - b.length)[0]
}

/** When it happens or happened, which need not be when it was entered. */
export function momentOf(entity: Entity): Field | undefined {
  const times = entity.fields.filter((field) => isShown(field) && isTime(field) && !field.nullable)
  const created = creationTime(entity)
  return (
    times.find((field) => /^(date|day|starts?( at| time| date)?)$/.test(spokenName(field))) ??
    (created && isShown(created) ? created : undefined)
  )
}
