import type { FieldConfig } from '@/lib/model/config/types'
import { singularOf } from '@/lib/model/entities/names'
import { isSecretName, namesASecret, phraseOf } from '@/lib/model/entities/secret-names'
import type { Field } from '@/lib/model/entities/types'
import type { Table } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'

const payload = /^(value|data|payload|content|json)$/
/** A model whose rows each hold a secret under a name, so that its `key` is that name. */
const vault =
  /\b(secret|secret (store|value|version)|vault( item| entry)?|env(ironment)? var(iable)?( value)?)$/
/** A model whose rows are each a proof of something, though its name has no secret's word in it. */
const proof = /\b(verification|invite|invitation|licen[cs]e|password reset|magic link|two factor|mfa)$/
const outsideAccount =
  /\b(smtp|imap|ftp|sftp|ldap|ssh|mailbox|database|db|connection|data source|server|proxy|integration|vault|wifi)\b/
const loginPassword =
  /^((hashed|encrypted|crypted|user|login|admin|account|old|previous|temp|temporary) )*(password|passwd|pwd)$/
const passwordHash =
  /\b(password|passwd|pwd|pass|pw) ?(hash|hashed|digest|bcrypt)$|\bhashed (.+ )?(password|pass|pwd)$/

const subjectOf = (table: Table): string => phraseOf(singularOf(table.name))

const hasColumn = (table: Table, pattern: RegExp): boolean =>
  table.columns.some(({ name }) => pattern.test(phraseOf(name)))

/** A small table of sessions with no token, whose key the app makes up: that key is what the cookie holds. */
function isSessionKey(table: Table, column: Column): boolean {
  return (
    /^(id|sid|session id)$/.test(phraseOf(column.name)) &&
    !column.generated &&
    table.columns.length <= 8 &&
    [table.primaryKey, ...table.uniques].some((names) => names.join() === column.name) &&
    hasColumn(table, /\bexpir/) &&
    !table.columns.some(({ name }) => isSecretName(name))
  )
}

/** The `code` of an AuthorizationCode, the `key` of an ApiKey, the `value` of a SecretStore. */
function isSecretOfModel(table: Table, column: Column): boolean {
  const [subject, name] = [subjectOf(table), phraseOf(column.name)]
  if (table.relations.some(({ fields }) => fields.includes(column.name))) return false
  if (payload.test(name) && hasColumn(table, /^iv$/)) return true
  if (vault.test(subject)) return payload.test(name)
  if (/^((user|auth) )?session$/.test(subject)) return isSessionKey(table, column)
  if (proof.test(subject)) return /^(code|key|value|hash)$/.test(name)
  return namesASecret(subject) && (payload.test(name) || /^(key|code)s?$|\b(hash|digest|headers)$/.test(name))
}

export function looksSecret(table: Table, column: Column): boolean {
  const { type, name } = column
  if (type === 'json') return namesASecret(name) || isSecretOfModel(table, column)
  if (type !== 'string' && type !== 'bytes') return false
  // In an address, a PIN is India's postal code.
  if (phraseOf(name) === 'pin' && hasColumn(table, /^(city|street|district)$/)) return false
  // They carry `Authorization`, and only in Json can that be hidden alone.
  if (/^(request|extra|custom|auth) headers$/.test(phraseOf(name))) return true
  return isSecretName(name) || isSecretOfModel(table, column)
}

/** Whether people sign in with it. A password for another system, such as `smtpPassword`, has to be read back. */
function looksLikePassword(table: Table, column: Column): boolean {
  const [subject, name] = [subjectOf(table), phraseOf(column.name)]
  if (passwordHash.test(name) || (name === 'hash' && /\bpassword( history)?$/.test(subject))) return true
  return (
    loginPassword.test(name) && !outsideAccount.test(subject) && !hasColumn(table, /^(host|hostname|port)$/)
  )
}

export const canBeHashed = (table: Table, column: Column): boolean =>
  column.type === 'string' &&
  !column.list &&
  !table.primaryKey.includes(column.name) &&
  !table.relations.some(({ fields }) => fields.includes(column.name))

/** What a column hides, by the config or else by its name and its model's. */
export function secrecyOf(
  table: Table,
  column: Column,
  config: FieldConfig,
): Pick<Field, 'secret' | 'secretKeys' | 'password' | 'hash'> {
  const guessed = !config.file && canBeHashed(table, column) && looksLikePassword(table, column)
  const secret = config.secret ?? (!!config.hash || guessed || (!config.file && looksSecret(table, column)))
  return {
    secret,
    secretKeys: (column.type === 'json' && config.secret === undefined && !secret) || undefined,
    password: (config.hash === undefined ? secret && guessed : !!config.hash) || undefined,
    hash: typeof config.hash === 'function' ? 'function' : config.hash || undefined,
  }
}
