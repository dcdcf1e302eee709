import { z } from 'zod'
import type { Entity, Field } from '@/lib/model/entities/types'
import { shortestPath } from '@/lib/model/wire/files'
import { byShape, refused, settings, text } from './rules'

export interface FilesConfig {
  /** Where uploads are kept, from the working directory. `.inlay/files` unless given. */
  folder?: string
}

export interface FileConfig {
  /** As in an input's `accept`: `image/*`, `application/pdf` or `.csv`. Any type unless given. */
  types?: string[]
  /** Lowers `limits.uploadBytes` for this field. */
  maxBytes?: number
}

export const filesRule = settings({ folder: z.string().min(1) })

const fileType = text((type) =>
  /^(\.[a-z\d]+|[a-z]+\/(\*|[\w.+-]+))$/i.test(type)
    ? undefined
    : 'expected a type such as "image/*", "application/pdf" or ".csv".',
)

function unfitness(entity: Entity, field: Field): string | undefined {
  if (field.type !== 'string' || field.list || field.bounds.format)
    return 'a file needs a plain String field.'
  if (field.foreignKey || entity.key.includes(field.name)) return 'a key cannot hold a file.'
  if ((field.bounds.maxLength ?? Infinity) < shortestPath)
    return `a file's path needs a column of at least ${shortestPath} characters.`
  return undefined
}

export function fileRule(entity: Entity, field: Field): z.ZodType {
  const fault = unfitness(entity, field)
  const options = settings({ types: z.array(fileType).min(1), maxBytes: z.int().positive() })
  return fault ? refused(fault) : byShape((value) => (typeof value === 'boolean' ? z.boolean() : options))
}
