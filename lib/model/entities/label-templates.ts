import { resolvePath } from './lookup'
import type { Entity, LabelPart, Model } from './types'

/** A label may be made of other labels, and a row may be its own ancestor. */
export const deepestLabel = 3

export const labelSeparator = ' – '

/** In the order that they are tried for a row. */
export const templatesOf = (entity: Entity): LabelPart[][] => [entity.label, ...(entity.labelFallbacks ?? [])]

export const pathsIn = (template: LabelPart[]): string[][] =>
  template.filter((part) => typeof part !== 'string')

export const ownLabelPaths = (entity: Entity): string[][] => templatesOf(entity).flatMap(pathsIn)

/**
 * A template with the text of each part, or nothing if it does not name this row. A configured one needs any of its
 * values. A guessed one needs its first, and leaves out an empty one with the words before it.
 */
export function fillTemplate(entity: Entity, template: LabelPart[], texts: string[]): string {
  const filled = template.flatMap((part, at) => (typeof part === 'string' ? [] : [!!texts[at]?.trim()]))
  if (!entity.labelFallbacks) return filled.includes(true) ? texts.join('').trim() : ''
  const isKept = (at: number): boolean => !!texts[typeof template[at] === 'string' ? at + 1 : at]?.trim()
  return filled[0]
    ? texts
        .filter((_, at) => isKept(at))
        .join('')
        .trim()
    : ''
}

/** All that a label can show, through the labels that it includes. */
export interface LabelContents {
  /** Dotted paths to fields. */
  paths: string[]
  literals: string[]
  /** The entities whose labels it is made of, itself first, each with the start of its paths. */
  included: { entity: Entity; prefix: string }[]
}

export function labelContents(model: Model, start: Entity): LabelContents {
  const contents: LabelContents = { paths: [], literals: [], included: [] }
  const add = (entity: Entity, prefix: string, depth: number): void => {
    contents.included.push({ entity, prefix })
    contents.literals.push(
      ...templatesOf(entity).flatMap((parts) => parts.filter((part) => typeof part === 'string')),
    )
    for (const path of new Set(ownLabelPaths(entity).map((names) => names.join('.')))) {
      const resolved = resolvePath(model, entity, path)
      if (!resolved || (resolved.relations.length > 0 && depth >= deepestLabel)) continue
      if (resolved.field) contents.paths.push(prefix + path)
      else add(resolved.entity, `${prefix}${path}.`, depth + 1)
    }
  }
  add(start, '', 0)
  return contents
}

/** Where to look for what a label shows. Any search finds a key that is a number. */
export function labelSearchPaths(model: Model, entity: Entity): string[] {
  return labelContents(model, entity).paths.filter((path) => {
    const field = resolvePath(model, entity, path)?.field
    if (!field || field.secret || field.list || field.computed || ['json', 'bytes'].includes(field.type))
      return false
    return path !== entity.key.join() || field.type === 'string'
  })
}
