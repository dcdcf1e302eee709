import { singularOf, wordsOf } from './names'
import type { Entity, Field } from './types'

type Dated = Pick<Entity, 'name' | 'fields' | 'created'>

const timeWords = new Set(['at', 'on', 'date', 'time', 'datetime', 'timestamp', 'ts', 'dt', 'utc'])
const creation = /^(creat(e|ed|ion)|insert(ed)?|add(ed)?)$/
/** A time that moves as the row is used, or that lies ahead of it. */
const notCreation =
  /\b(updated?|modif\w+|changed?|edited|last|latest|next|expir\w+|delet\w+|archived|until|due|ends?|ended|seen|synced|refreshed|birth\w*|dob|valid|scheduled)\b/
const happening =
  /^(event|occurred|happened|logged|recorded|received|sent|issued?|placed|posted|submitted|registered|registration|joined|signup|started)?$/

/** What a name says besides that it is a time: `payment` for `payment_date`, and nothing for `timestamp`. */
const subjectOf = (name: string): string =>
  wordsOf(name)
    .filter((word) => !timeWords.has(word))
    .join(' ')

const isTime = (field: Field): boolean =>
  (field.type === 'instant' || field.type === 'date') && !field.list && !field.secret

const canMarkCreation = (field: Field): boolean =>
  isTime(field) &&
  field.generated !== 'updatedAt' &&
  !field.stampedOnUpdate &&
  !notCreation.test(wordsOf(field.name).join(' '))

/** The field that is stamped as a row is inserted, so that its order is the order of insertion. */
export function insertionStamp(entity: Dated): Field | undefined {
  const times = entity.fields.filter(canMarkCreation)
  return (
    entity.fields.find((field) => field.name === entity.created && isTime(field)) ??
    times.find(({ name }) => creation.test(subjectOf(name))) ??
    times.find(({ generated }) => generated === 'now')
  )
}

/** The field that says when a row came to be: its insertion stamp, or else the time of the event that it records. */
export function creationTime(entity: Dated): Field | undefined {
  const times = entity.fields.filter(canMarkCreation)
  const own = wordsOf(singularOf(entity.name))
  const isOwn = (subject: string): boolean => subject === own.join(' ') || subject === own.at(-1)
  return (
    insertionStamp(entity) ??
    times.find(({ name }) => isOwn(subjectOf(name))) ??
    times.find(({ name, nullable }) => !nullable && happening.test(subjectOf(name)))
  )
}
