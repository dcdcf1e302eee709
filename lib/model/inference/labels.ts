import { namedAfter, plainName, singularOf } from '@/lib/model/entities/names'
import type { Field, LabelPart } from '@/lib/model/entities/types'
import type { SchemaRelation, Table } from '@/lib/model/schema/types'
import { farSide, holdersOf, joinSides } from './joins'

/** Splits `'{album.title}: {track}'` into text and paths. */
export function parseLabel(template: string): LabelPart[] {
  return template
    .split(/\{([^{}]*)\}/)
    .map((piece, at) => (at % 2 === 1 ? piece.trim().split('.') : piece))
    .filter((part) => part !== '')
}

const between = (names: string[], separator: string): LabelPart[] =>
  names.flatMap((name, at) => (at === 0 ? [[name]] : [separator, [name]]))

/** An invoice line joins an invoice and a track, though no index says so. */
function sidesOf(table: Table): SchemaRelation[] {
  const sides = joinSides(table)
  const owner = holdersOf(table).find(({ target, required }) => required && namedAfter(table.name, target))
  const far = owner && farSide(table, owner)
  return sides.length === 0 && owner && far ? [owner, far] : sides
}

export function inferLabel(table: Table, fields: Field[], key: string[]): LabelPart[] {
  const texts = fields.filter(
    (field) =>
      field.type === 'string' &&
      !field.list &&
      !field.secret &&
      !field.foreignKey &&
      !field.hidden &&
      !field.databaseType,
  )
  const named = (...names: string[]): string | undefined =>
    names.map((name) => texts.find((field) => plainName(field.name) === name)?.name).find(Boolean)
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

  const shown = key.length > 0 ? key : fields.slice(0, 1).map((field) => field.name)
  return between(
    shown.filter((part) => !fields.some((field) => field.name === part && field.secret)),
    ', ',
  )
}
