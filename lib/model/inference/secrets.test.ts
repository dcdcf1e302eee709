import { expect, test } from 'vitest'
import { checkConfig } from '@/lib/model/checks/check'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { buildModel } from './build'

const schemaOf = (name: string, fields: string) => {
  const id = fields.includes('@id') ? '' : 'id Int @id\n'
  const text = `datasource db {\n provider = "postgresql"\n}\nmodel ${name} {\n${id}${fields.replaceAll(', ', '\n')}\n}`
  return readSchema(prepareSchema([{ path: 'schema.prisma', text }]))
}

function namesWith(flag: string, name: string, fields: string, settings = {}): string {
  const [schema, config] = [schemaOf(name, fields), { entities: { [name]: settings } }]
  checkConfig(schema, config)
  const [entity] = buildModel(schema, config, false).entities
  return entity.fields.flatMap((field) => (field[flag] ? field.name : [])).join(' ')
}

const texts = (names: string) => names.replace(/\w+/g, '$& String,').slice(0, -1)

test('names that are secrets', () => {
  const names =
    'hashedKey keyHash backupCodes accessCode licenseKey smtpPassword smtp_pass apikey totpSecret pin salt ' +
    'encryptedNotes databaseUrl connectionString codeVerifier secretAccessKey apiKey2 tokenHash requestHeaders'
  expect(namesWith('secret', 'Thing', texts(names))).toBe(names)
})

test('names that describe a secret, or only sound like one', () => {
  const names =
    'tokenEndpointAuthMethod obfuscatedToken displaySecretKey publicKey credentialPublicKey accessKeyId tokenCount ' +
    'maxTokens inputTokens passwordHint key code hash value postalCode pinCode errorCode contentHash ' +
    'idempotencyKey tokenAddress credentialId secretary tokenizer compass'
  expect(namesWith('secret', 'Thing', texts(names))).toBe('')
})

test.each([
  ['Thing', 'credentials Json, tokenUsage Json, tokenSettings Json, config Json', 'credentials'],
  [
    'Thing',
    'privateKey Bytes, publicKey Bytes, recoveryCodes String[], tokens Int',
    'privateKey recoveryCodes',
  ],
  ['AuthorizationCode', 'code String, scope String', 'code'],
  ['CountryCode', 'code String', ''],
  ['api_keys', 'key String, name String, prefix String, lookupHash String', 'key lookupHash'],
  ['TranslationKey', 'key String, value String', ''],
  ['SecretStore', 'key String, value Json', 'value'],
  ['Credential', 'kind String, key Json', 'key'],
  ['Verification', 'identifier String, value String', 'value'],
  ['Blob', 'value String, iv String', 'value'],
  ['Address', 'city String, pin String', ''],
  ['Session', 'id String @id, expiresAt DateTime', 'id'],
  ['Session', 'id String @id, token String, expiresAt DateTime', 'token'],
  ['Session', 'id String @id, browser String', ''],
])('in %s { %s }, the secrets are "%s"', (name, fields, secrets) => {
  expect(namesWith('secret', name, fields)).toBe(secrets)
})

test.each([
  [
    'User',
    'password String, hashed_password String, passwordHash String',
    'password hashed_password passwordHash',
  ],
  ['User', 'smtpPassword String, passwordResetToken String, passwordHint String', ''],
  ['UserPassword', 'hash String', 'hash'],
  ['Feed', 'host String, password String', ''],
  ['SmtpAccount', 'password String', ''],
])('in %s { %s }, people sign in with "%s"', (name, fields, passwords) => {
  expect(namesWith('password', name, fields)).toBe(passwords)
})

test('hash makes a password of any text, and false leaves a plain secret', () => {
  const settings = { fields: { word: { hash: 'bcrypt' }, password: { hash: false } } }
  expect(namesWith('password', 'User', texts('word password'), settings)).toBe('word')
  expect(namesWith('secret', 'User', texts('word password'), settings)).toBe('word password')
})

test('a config that shows a guessed secret still starts, unless that is plainly one', () => {
  const fields = texts('code licenseKey accessCode token')
  const settings = { label: '{code}', list: { sort: '-licenseKey' } }
  expect(namesWith('secret', 'Invite', fields, settings)).toBe('accessCode token')
  expect(() => namesWith('secret', 'Invite', fields, { label: '{token}' })).toThrow('"token" is secret')
})

test.each([
  ['password String', 'bcrpyt', 'Did you mean "bcrypt"?'],
  ['password String', true, 'expected "bcrypt", "argon2id", a function or false'],
  ['password String @db.VarChar(60)', 'argon2id', 'has 97 characters, and this column holds 60'],
  ['password Int', 'bcrypt', 'needs a String field'],
  ['password String @id', 'bcrypt', 'a key cannot be hashed'],
])('%s does not take the hash %s', (fields, hash, message) => {
  expect(() => namesWith('hash', 'User', fields, { fields: { password: { hash } } })).toThrow(message)
})
