import { hashLengths, type HashName } from '@/lib/model/config/secrets'
import type { Entity, Field, Model } from '@/lib/model/entities/types'

/** What a password column's values look like. Missing where there are none to go by. */
export type StoredHash = HashName | 'other'
export type StoredHashes = Map<Field, StoredHash>

const width = 110

function quoted(text: string): string {
  const escaped = JSON.stringify(text).replace(
    /[\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16)}`,
  )
  return /['"\\]/.test(text) ? escaped : `'${escaped.slice(1, -1)}'`
}

/** Written plainly or in quotes, `__proto__` would set the object's prototype. */
const key = (name: string): string =>
  name === '__proto__' ? `[${quoted(name)}]` : /^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name)

function passwordLine(field: Field, stored: StoredHash | undefined): string {
  const name = key(field.name)
  if (stored === 'other' || (field.bounds.maxLength ?? Infinity) < hashLengths.bcrypt)
    return `// ${name}: { hash: (typed) => yourHash(typed) }, // neither bcrypt nor argon2id`
  return `// ${name}: { hash: '${stored ?? 'bcrypt'}' }, // ${stored ? 'as the stored hashes are' : 'a guess: check your app'}`
}

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`)

function entityLines({ name, fields, softDelete }: Entity, hashes: StoredHashes): string[] {
  const passwords = fields
    .filter((field) => field.password)
    .map((field) => passwordLine(field, hashes.get(field)))
  const secrets = fields
    .filter((field) => field.secret && !field.password)
    .map((field) => `${key(field.name)}: secret`)
  const deletion = softDelete && `softDelete: ${quoted(softDelete.field)}`
  if (passwords.length + secrets.length === 0) return deletion ? [`// ${key(name)}: { ${deletion} },`] : []
  const inOne = `fields: { ${secrets.join(', ')} }`
  const fits = (line: string): boolean => passwords.length === 0 && line.length + 6 <= width
  const whole = `${key(name)}: { ${inOne} },`
  if (!deletion && fits(whole)) return [whole]
  const body = fits(inOne)
    ? [`${inOne},`]
    : ['fields: {', ...indented([...passwords, ...secrets.map((each) => `${each},`)]), '},']
  return [`${key(name)}: {`, ...indented([...(deletion ? [`// ${deletion},`] : []), ...body]), '},']
}

/** A config that changes nothing as it stands: it restates the secrets, and has each decision commented out. */
export function configText({ entities }: Model, hashes: StoredHashes = new Map()): string {
  const fields = entities.flatMap((entity) => entity.fields)
  const lines = entities.flatMap((entity) => entityLines(entity, hashes))
  const decisions = [
    ...(fields.some((field) => field.password)
      ? ['// Forms lock a password until its hash setting says how your app hashes it.']
      : []),
    ...(entities.some((entity) => entity.softDelete)
      ? ['// With softDelete, a delete sets that field and keeps the row, which then leaves the lists.']
      : []),
  ]
  const paragraphs = [
    ["import { defineConfig } from 'inlay-admin'"],
    fields.some((field) => field.secret && !field.password)
      ? [
          '// Guessed from their names, and hidden. To show one, write { secret: false } in its place.',
          'const secret = { secret: true }',
        ]
      : [],
    [
      ...(decisions.length > 0 ? ['// Uncomment the lines that are true of your app.', ...decisions] : []),
      'export default defineConfig({',
      ...indented(lines.length > 0 ? ['entities: {', ...indented(lines), '},'] : ['entities: {},']),
      '})',
    ],
  ]
  return `${paragraphs.flatMap((each) => (each.length > 0 ? each.join('\n') : [])).join('\n\n')}\n`
}
