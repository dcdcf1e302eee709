import type { Model } from '@/lib/model/entities/types'
import type { TableReader } from '@/lib/model/schema/query'
import type { StoredHash, StoredHashes } from './config-text'

const sample = 50

const kindOf = (text: string): StoredHash =>
  /^\$2[aby]\$/.test(text) ? 'bcrypt' : text.startsWith('$argon2id$') ? 'argon2id' : 'other'

/** The commonest kind among a few values of each password column. */
export async function storedHashes(db: TableReader, { entities }: Model): Promise<StoredHashes> {
  const found: StoredHashes = new Map()
  for (const entity of entities) {
    for (const field of entity.fields.filter(({ password }) => password)) {
      const query = { select: [field.name], where: { [field.name]: { not: '' } }, take: sample }
      // The table may be waiting for its migration.
      const rows = await db.findMany(entity.name, query).catch(() => [])
      const kinds = rows.map((row) => kindOf(String(row[field.name])))
      const count = (kind: StoredHash): number => kinds.filter((each) => each === kind).length
      const [commonest] = [...new Set(kinds)].sort((a, b) => count(b) - count(a))
      if (commonest) found.set(field, commonest)
    }
  }
  return found
}
