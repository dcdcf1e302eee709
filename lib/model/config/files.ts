import { z } from 'zod'
import type { Entity, Field } from '@/lib/model/entities/types'
import { shortestPath } from '@/lib/model/wire/files'
import { byShape, needing, refused, settings, text } from './rules'

/** What is left out is taken from the usual AWS variables. */
export interface S3Config {
  bucket: string
  region?: string
  /** For a service other than Amazon's, such as `https://<account>.r2.cloudflarestorage.com`. */
  endpoint?: string
  /** A folder within the bucket. It is no part of the paths that columns hold. */
  prefix?: string
  /** Whether the bucket is named in the path, and not in the host. True wherever `endpoint` is given. */
  pathStyle?: boolean
  accessKeyId?: string
  secretAccessKey?: string
  sessionToken?: string
}

export interface FilesConfig {
  /** Where uploads are kept, from the working directory. `.inlay/files` unless given. */
  folder?: string
  /** Keeps them in an S3-compatible bucket instead. */
  s3?: S3Config
}

export interface FileConfig {
  /** As in an input's `accept`: `image/*`, `application/pdf` or `.csv`. Any type unless given. */
  types?: string[]
  /** Lowers `limits.uploadBytes` for this field. */
  maxBytes?: number
}

export function endpointFault(endpoint: string): string | undefined {
  const url = URL.canParse(endpoint) ? new URL(endpoint) : undefined
  if (!url || !/^https?:$/.test(url.protocol))
    return 'expected an address that starts with https:// or http://.'
  return url.username || url.password || url.search
    ? 'expected an address with no keys or query in it.'
    : undefined
}

const s3Rule = settings({
  bucket: z
    .string()
    .regex(/^[a-z\d][\w.-]*$/i, 'expected the name of a bucket alone, such as "shop-uploads".'),
  region: z.string().regex(/^[\w-]*$/, 'expected a region such as "eu-west-1".'),
  endpoint: text((endpoint) => (endpoint ? endpointFault(endpoint) : undefined)),
  prefix: text((prefix) =>
    /\/\/|(^|\/)\.\.?(\/|$)|[\\\p{C}]/u.test(prefix)
      ? 'expected a folder such as "uploads" or "shop/uploads".'
      : undefined,
  ),
  pathStyle: z.boolean(),
  accessKeyId: z.string(),
  secretAccessKey: z.string(),
  sessionToken: z.string(),
})

export const filesRule = byShape((files) =>
  settings({
    folder: Object(files).s3
      ? refused('files are kept in a folder or in "s3", not in both.')
      : z.string().min(1),
    s3: needing(s3Rule, 'bucket'),
  }),
)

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
