import { own } from '@/lib/model/collections/own'
import { fieldConfig } from '@/lib/model/config/lookup'
import type { Field } from '@/lib/model/entities/types'
import { checkValue } from '@/lib/model/values'
import { isKnownHash, isShapedLike, mayBeHash } from '@/lib/model/values/password-hashes'
import { pathTo } from '../plan/places'
import type { Plan } from '../plan/plan'
import { columnOf, givenPasswords, hashOf, type GivenPassword } from './hashing'

const bcryptBytes = 72
const sampleRows = 20

/** Whether the text is to be stored as it is, in a column that has a `hash`. */
async function isFinished(plan: Plan, given: GivenPassword): Promise<boolean> {
  const { row, field, text } = given
  const config = fieldConfig(plan.context.inlay.config, row.entity, field.name)
  // The schema's own default may be a mark such as "none", and its hash would make that a password.
  if (config.default === undefined && text === field.default && row.defaulted?.includes(field.name))
    return true
  if (config.isHash) return config.isHash(text) === true
  if (isKnownHash(text) || (text === own(row.before, field.name) && mayBeHash(text))) return true
  if (field.hash !== 'function' || !mayBeHash(text)) return false
  return isShapedLike(text, await hashOf(plan, given))
}

/** Whether the column holds hashes, by this row or else by a few others. Nothing, if it is empty. */
async function holdsHashes(
  { context }: Plan,
  { row, field }: GivenPassword,
  samples: Map<Field, string[]>,
): Promise<boolean | undefined> {
  const old = own(row.before, field.name)
  if (typeof old === 'string' && mayBeHash(old)) return true
  const query = { select: [field.name], where: { [field.name]: { not: '' } }, take: sampleRows }
  const sample =
    samples.get(field) ??
    (await context.db.findMany(row.entity.name, query)).map((values) => String(values[field.name]))
  samples.set(field, sample)
  return sample.length === 0 ? undefined : sample.filter(mayBeHash).length * 2 >= sample.length
}

/**
 * With no `hash`, a script may write what it likes, short of plain text among hashes. A file is more likely to be a
 * person's than a script's, so it may not bring plain text into an empty column either.
 */
async function isPlainAmongHashes(
  plan: Plan,
  given: GivenPassword,
  samples: Map<Field, string[]>,
): Promise<boolean> {
  const { row, field, text } = given
  const isConfigs = !plan.isByUser || row.ruled?.includes(field.name) || text === field.default
  if (isConfigs || mayBeHash(text)) return false
  return (await holdsHashes(plan, given, samples)) ?? plan.run.kind === 'import'
}

/** Notes which passwords are hashes already, and refuses those that cannot be stored. */
export async function checkPasswords(plan: Plan): Promise<void> {
  // A listener that has yet to run may hash them.
  if (!plan.hasFired) return
  const samples = new Map<Field, string[]>()
  for (const given of givenPasswords(plan)) {
    const { row, field, text } = given
    const refuse = (code: string, message: string): void =>
      plan.refuse(pathTo(row, field.name), code, message)
    const bytes = Buffer.byteLength(text)
    if (!field.hash) {
      if (await isPlainAmongHashes(plan, given, samples))
        refuse(
          'unhashed',
          `${field.label} takes a finished hash, and this is plain text. In the config, set entities.${row.entity.name}.fields.${field.name}.hash to 'bcrypt', 'argon2id' or a function, or to false to store it as it is.`,
        )
    } else if (await isFinished(plan, given)) {
      ;(row.hashed ??= []).push(field.name)
      const fit = checkValue(columnOf(plan, given), text)
      if (!fit.ok) refuse(fit.code, fit.message)
    } else if (field.hash === 'bcrypt' && bytes > bcryptBytes)
      refuse(
        'tooLong',
        `Use at most ${bcryptBytes} bytes, since bcrypt ignores the rest; this takes ${bytes}.`,
      )
  }
}
