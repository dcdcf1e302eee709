import { expect, test } from 'vitest'
import { checkConfig } from '@/lib/model/checks/check'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { buildModel } from './build'

function schemaWith(columns: string) {
  const text = `datasource db {\n provider = "postgresql"\n}\nmodel Note {\n id Int @id\n ${columns}\n}`
  return readSchema(prepareSchema([{ path: 'schema.prisma', text }]))
}

test.each([
  ['deletedAt DateTime?', 'deletedAt'],
  ['deleted_at DateTime?', 'deleted_at'],
  ['RemovedOn DateTime? @db.Date', 'RemovedOn'],
  ['date_deleted DateTime?', 'date_deleted'],
  ['deleted DateTime?', 'deleted'],
  ['deleted Boolean @default(false)', 'deleted'],
  ['is_deleted Boolean?', 'is_deleted'],
  ['isDeleted Boolean\n removedAt DateTime?\n deletedAt DateTime?', 'deletedAt'],
  ['deletedAt DateTime', undefined],
  ['deletedAt DateTime? @default(now())', undefined],
  ['deletedAt String?', undefined],
  ['deleteAt DateTime?', undefined],
  ['photoDeletedAt DateTime?', undefined],
  ['canDelete Boolean', undefined],
  ['archivedAt DateTime?', undefined],
])('in %j, the deletion mark is guessed to be %s', (columns, field) => {
  const [{ softDelete }] = buildModel(schemaWith(columns), {}, false).entities
  expect(softDelete && [softDelete.field, softDelete.guessed]).toEqual(field && [field, true])
})

test.each([
  [{ entities: { Note: { softDelete: 'deletdAt' } } }, 'no field "deletdAt". Did you mean "deletedAt"?'],
  [{ entities: { Note: { softDelete: 'id' } } }, '"id" cannot mark a row as deleted'],
  [{ entities: { Note: { softDelete: true } } }, 'such as "deletedAt", or false'],
  [{ only: ['Notes'] }, 'only[0]: no entity "Notes". Did you mean "Note"?'],
  [{ only: [] }, 'name at least one entity'],
])('%j is refused at start-up', (config, message) => {
  expect(() => checkConfig(schemaWith('deletedAt DateTime?'), config)).toThrow(message)
})
