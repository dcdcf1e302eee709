import type { FileField } from '@/lib/model/entities/file-fields'
import type { Entity } from '@/lib/model/entities/types'
import { personId } from '@/lib/model/wire/accounts'
import { nameIn } from '@/lib/model/wire/files'
import { withDeleted, type Context } from '@/lib/records/access/context'
import { union } from '@/lib/records/read/find'
import { parseKey } from '@/lib/records/read/keys'
import { maskColumns, shownRows } from '@/lib/records/read/masks'
import type { StoredFile } from '@/lib/storage/files/types'

export interface Wanted {
  key?: string
  path?: string
}

async function storedPath(
  context: Context,
  entity: Entity,
  { name }: FileField,
  { key, path }: Wanted,
): Promise<string | undefined> {
  const where = key === undefined ? { [name]: path } : parseKey(context, entity, key)
  const select = union([name], maskColumns(context, entity))
  const stored = where ? await withDeleted(context).db.findMany(entity.name, { select, where, take: 1 }) : []
  const [row] = await shownRows(context, entity, stored)
  const value = row?.[name]
  return typeof value === 'string' && value === (path ?? value) ? value : undefined
}

/** The file of a record that the user may read, or an upload of their own that waits for its save. */
export async function locateFile(
  context: Context,
  { entity, field }: { entity: Entity; field: FileField },
  { key, path }: Wanted,
): Promise<{ file: StoredFile; name: string } | undefined> {
  const { files } = context.inlay
  if (path?.includes('\0')) return undefined
  const ticket = path && { path, user: personId(context.user), entity: entity.name, field: field.name }
  const staged = ticket && (await files.findStaged(ticket))
  if (staged) return { file: staged, name: nameIn(ticket.path) }
  const value = await storedPath(context, entity, field, { key, path })
  const file = value && (await files.find(value))
  return file ? { file, name: nameIn(value) } : undefined
}
