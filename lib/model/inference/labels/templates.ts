import { plainName } from '@/lib/model/entities/names'
import type { Field, LabelPart } from '@/lib/model/entities/types'

/** Splits `'{album.title}: {track}'` into text and paths. */
export function parseLabel(template: string): LabelPart[] {
  return template
    .split(/\{([^{}]*)\}/)
    .map((piece, at) => (at % 2 === 1 ? piece.trim().split('.') : piece))
    .filter((part) => part !== '')
}

export const between = (names: string[], separator: string): LabelPart[] =>
  names.flatMap((name, at) => (at === 0 ? [[name]] : [separator, [name]]))

/** The fields that have one of these plain names, in the order of the names. */
export const called = (fields: Field[], ...names: string[]): Field[] =>
  names.flatMap((name) => fields.find((field) => plainName(field.name) === name) ?? [])

/** The key, or a view's first field. */
export function keyLabel(fields: Field[], key: string[]): LabelPart[] {
  const shown = key.length > 0 ? key : fields.slice(0, 1).map((field) => field.name)
  return between(
    shown.filter((part) => !fields.some((field) => field.name === part && field.secret)),
    ', ',
  )
}
