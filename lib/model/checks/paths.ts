import { z } from 'zod'
import { text } from '@/lib/model/config/rules'
import {
  findField,
  findRelation,
  isToMany,
  resolvePath,
  targetOf,
  type ResolvedPath,
} from '@/lib/model/entities/lookup'
import { suggest } from '@/lib/model/entities/suggest'
import type { Entity, Model } from '@/lib/model/entities/types'
import { parseLabel } from '@/lib/model/inference/labels/templates'
import { isSortable } from '@/lib/model/values/traits'

export const memberNames = (entity: Entity): string[] =>
  [...entity.fields, ...entity.computed, ...entity.relations].map(({ name }) => name)

type Fault = (resolved: ResolvedPath, path: string) => string | undefined

function pathFault(model: Model, start: Entity, path: string, fault: Fault): string | undefined {
  const resolved = resolvePath(model, start, path)
  if (resolved?.field?.secret) return `"${path}" is secret. Set "secret: false" on the field if it is not.`
  if (resolved) return fault(resolved, path)
  let entity = start
  for (const name of path.split('.')) {
    const relation = findRelation(entity, name)
    if (relation) entity = targetOf(model, relation)
    else if (findField(entity, name)) break
    else return `no field "${name}".${suggest(name, memberNames(entity))}`
  }
  return `"${path}" goes on past a field. Only a relation can be followed by a dot.`
}

const throughOne: Fault = ({ relations }, path) =>
  relations.some(isToMany) ? `"${path}" leads to many rows. Use to-one relations only.` : undefined

/** Rules for config text that names fields of `entity`, or of what it relates to. */
export function pathRules(
  model: Model,
  entity: Entity,
): Record<'column' | 'search' | 'sort' | 'label', z.ZodType> {
  const first = (paths: string[], fault: Fault): string | undefined =>
    paths.map((path) => pathFault(model, entity, path, fault)).find(Boolean)
  return {
    column: text((column) =>
      first([column], (resolved, path) =>
        resolved.field || resolved.relations.length > 1 ? throughOne(resolved, path) : undefined,
      ),
    ),
    search: text((path) =>
      first([path], ({ field }) =>
        field && !field.list && !field.computed && !['json', 'bytes', 'boolean'].includes(field.type)
          ? undefined
          : `"${path}" cannot be searched. Name a text or number field.`,
      ),
    ),
    sort: text((sort) =>
      first(
        sort.split(',').map((term) => term.trim().replace(/^-/, '')),
        (resolved, path) =>
          resolved.field && (resolved.field.computed || !isSortable(resolved.field))
            ? `"${path}" cannot be sorted by.`
            : throughOne(resolved, path),
      ),
    ),
    label: text((template) => {
      const paths = parseLabel(template).flatMap((part) => (typeof part === 'string' ? [] : [part.join('.')]))
      if (paths.length === 0)
        return `"${template}" names no field. Write one in braces, as in "{name}"; the entity's own name is set with "title".`
      return first(paths, (resolved, path) =>
        resolved.field?.computed
          ? `"${path}" is computed, and cannot be part of a label.`
          : throughOne(resolved, path),
      )
    }),
  }
}

const logic = ['AND', 'OR', 'NOT']
const quantifiers = ['is', 'isNot', 'some', 'every', 'none']

/** Checks the names in a Prisma filter. */
export function whereRule(model: Model, start: Entity): z.ZodType {
  return z.record(z.string(), z.unknown()).superRefine((filter, context) => {
    const visit = (entity: Entity, node: unknown, path: (string | number)[], nested: boolean): void => {
      if (Array.isArray(node)) return node.forEach((item, at) => visit(entity, item, [...path, at], false))
      if (typeof node !== 'object' || node === null) return
      for (const [name, inner] of Object.entries(node)) {
        const relation = findRelation(entity, name)
        if (relation) visit(targetOf(model, relation), inner, [...path, name], true)
        else if (logic.includes(name) || (nested && quantifiers.includes(name)))
          visit(entity, inner, [...path, name], false)
        else if (!findField(entity, name)) {
          const message = `no field "${name}".${suggest(name, memberNames(entity))}`
          context.addIssue({ code: 'custom', path: [...path, name], message })
        }
      }
    }
    visit(start, filter, [], false)
  })
}
