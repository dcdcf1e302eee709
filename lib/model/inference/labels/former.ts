import { plainName, singularOf } from '@/lib/model/entities/names'
import type { Field, LabelPart } from '@/lib/model/entities/types'
import type { Table } from '@/lib/model/schema/types'
import { sidesOf } from './sides'
import { between, called, keyLabel } from './templates'

/** What release 0.1.0 guessed. Files that it exported name rows so, and must go on meaning the same rows. */
export function formerLabel(table: Table, fields: Field[], key: string[]): LabelPart[] {
  const texts = fields.filter(
    (field) =>
      field.type === 'string' &&
      !field.list &&
      !field.secret &&
      !field.foreignKey &&
      !field.hidden &&
      !field.databaseType,
  )
  const named = (...names: string[]): string | undefined => called(texts, ...names)[0]?.name
  const stem = plainName(singularOf(table.name))

  const name = named('name', 'fullname', 'displayname', `${stem}name`)
  if (name) return [[name]]
  // Beside a person's names, `title` is a job or a form of address.
  const first = named('firstname', 'givenname', 'forename')
  const last = named('lastname', 'familyname', 'surname')
  if (first && last) return between([first, last], ' ')
  const title = named('title', `${stem}title`, 'subject', 'label', 'companyname', 'email', 'username')
  if (title) return [[title]]

  const unique = texts.find(
    (field) =>
      (!field.generated || field.filledByTrigger) &&
      !field.bulky &&
      field.bounds.format !== 'uuid' &&
      table.uniques.some((names) => names.length === 1 && names[0] === field.name),
  )
  if (unique) return [[unique.name]]
  const sides = sidesOf(table).map((side) => side.name)
  if (sides.length > 0) return between(sides, ' – ')
  const description = named(`${stem}description`)
  if (description) return [[description]]
  return keyLabel(fields, key)
}
