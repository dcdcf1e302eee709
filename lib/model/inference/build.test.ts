import { describe, expect, test } from 'vitest'
import { getEntity, getField, getRelation } from '@/lib/model/entities/lookup'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { buildModel } from './build'

function entitiesOf(models) {
  const model = buildModel(
    readSchema(
      prepareSchema([
        { path: 'schema.prisma', text: `datasource db {\n provider = "postgresql"\n}\n${models}` },
      ]),
    ),
    {},
    false,
  )
  return (name) => getEntity(model, name)
}

const model = (name, ...lines) => `model ${name} {\n${['id Int @id', ...lines].join('\n')}\n}\n`
const holder = (name, target, more = '', optional = '') =>
  `${name}Id Int${optional}\n${name} ${target}${optional} @relation(fields: [${name}Id], references: [id]${more})`

describe('editors', () => {
  const entity = entitiesOf(
    model(
      'Invoice',
      'lines InvoiceLine[]',
      'files File[]',
      'refunds Refund[]',
      'notes InvoiceNote[]',
      'tags Tag[]',
      'seal Seal?',
    ) +
      model('InvoiceLine', holder('invoice', 'Invoice'), 'position Int') +
      model('File', holder('invoice', 'Invoice', ', onDelete: Cascade'), 'body String @db.Text') +
      model('Refund', holder('invoice', 'Invoice')) +
      model('InvoiceNote', holder('invoice', 'Invoice', '', '?')) +
      model('Tag', 'invoices Invoice[]') +
      model('Seal', holder('invoice', 'Invoice'), '@@unique([invoiceId])') +
      model('Album', 'tracks Listing[]', 'moods AlbumMood[]') +
      model('Track', 'albums Listing[]') +
      model('Mood', 'albums AlbumMood[]') +
      model(
        'Listing',
        holder('album', 'Album'),
        holder('track', 'Track'),
        'promoted Boolean',
        '@@unique([albumId, trackId])',
      ) +
      model(
        'AlbumMood',
        holder('album', 'Album'),
        holder('mood', 'Mood'),
        '@@unique([albumId, moodId])',
      ).replace('@id', '@id @default(autoincrement())'),
  )

  test.each([
    ['InvoiceLine', 'invoice', { editor: 'picker', required: true }],
    ['Invoice', 'lines', { editor: 'table', open: true, removal: 'delete', position: 'position' }],
    ['Invoice', 'files', { editor: 'cards', open: true, removal: 'delete' }],
    ['Invoice', 'refunds', { open: false, removal: 'none' }],
    ['Invoice', 'notes', { open: false, removal: 'unlink' }],
    ['Invoice', 'tags', { editor: 'chips', removal: 'unlink' }],
    ['Invoice', 'seal', { editor: 'embedded', removal: 'delete' }],
    ['Album', 'tracks', { editor: 'table', far: 'track', farUnique: true, removal: 'delete' }],
    ['Track', 'albums', { editor: 'table', far: 'album', removal: 'delete' }],
    ['Album', 'moods', { editor: 'chips', far: 'mood' }],
  ])('%s.%s', (name, relation, expected) => {
    expect(getRelation(entity(name), relation)).toMatchObject(expected)
  })

  test('a foreign key column does not show beside its picker', () => {
    expect(entity('InvoiceLine').order).toEqual(['id', 'invoice', 'position'])
  })
})

test.each([
  [['title String', 'name String'], [['name']]],
  [
    ['title String', 'first_name String', 'last_name String'],
    [['first_name'], ' ', ['last_name']],
  ],
  [['code String @unique', 'email String'], [['email']]],
  [['token String @unique', 'code String @unique'], [['code']]],
  [['city String'], [['id']]],
])('the label of a model with %j', (fields, label) => {
  expect(entitiesOf(model('Thing', ...fields))('Thing').label).toEqual(label)
})

test('names read as people write them', () => {
  const name = 'language_film_original_language_idTolanguage'
  const entity = entitiesOf(
    model(
      'film',
      'unit_price Int',
      'ListPrice Int',
      'original_language_id Int',
      `${name} language @relation(fields: [original_language_id], references: [id])`,
    ) +
      model('language', 'film film[]') +
      model('Order_Details'),
  )
  expect(entity('film').fields.map(({ label }) => label)).toEqual([
    'ID',
    'Unit price',
    'List price',
    'Original language ID',
  ])
  expect([getRelation(entity('film'), name).label, getRelation(entity('language'), 'film').label]).toEqual([
    'Original language',
    'Films',
  ])
  expect(entity('Order_Details')).toMatchObject({ title: 'Order detail', plural: 'Order details' })
})

test('text named like a secret is one, but not text about a secret', () => {
  const secret = {
    passwordHash: true,
    refresh_token: true,
    clientSecret: true,
    apiKey: true,
    token_type: false,
    secretary: false,
  }
  const entity = entitiesOf(model('Account', ...Object.keys(secret).map((name) => `${name} String`)))(
    'Account',
  )
  expect(
    Object.fromEntries(Object.keys(secret).map((name) => [name, getField(entity, name).secret])),
  ).toEqual(secret)
})

test('a hub with many cascading relations opens only those named after it', () => {
  const children = ['UserAddress', ...Array.from({ length: 12 }, (_, at) => `Thing${at}`)]
  const entity = entitiesOf(
    model('User', ...children.map((name, at) => `rows${at} ${name}[]`)) +
      children.map((name) => model(name, holder('user', 'User', ', onDelete: Cascade'))).join(''),
  )
  expect(
    entity('User')
      .relations.filter(({ open }) => open)
      .map(({ target }) => target),
  ).toEqual(['UserAddress'])
})

test('a comment on a foreign key is the help of its picker', () => {
  const entity = entitiesOf(
    model('Shelf', 'books Book[]') + model('Book', '/// Where it stands.', holder('shelf', 'Shelf')),
  )
  expect(getRelation(entity('Book'), 'shelf').help).toBe('Where it stands.')
})
