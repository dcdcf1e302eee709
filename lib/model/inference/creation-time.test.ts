import { expect, test } from 'vitest'
import { creationTime } from '@/lib/model/entities/creation-time'
import { prepareSchema } from '@/lib/model/schema/prepare'
import { readSchema } from '@/lib/model/schema/read'
import { buildModel } from './build'

test.each([
  ['Note', 'seenAt DateTime @default(now())\ncreated_at DateTime?', 'created_at'],
  ['Note', 'insertedAt DateTime', 'insertedAt'],
  ['Note', 'date_added DateTime', 'date_added'],
  ['Note', 'last_update DateTime @default(now())\npinnedAt DateTime @default(now())', 'pinnedAt'],
  ['Note', 'touched DateTime @default(now()) @updatedAt\nexpiresAt DateTime @default(now())', undefined],
  ['payments', 'due_date DateTime\npayment_date DateTime', 'payment_date'],
  ['BikeRental', 'returnDate DateTime\nrentalDate DateTime?', 'rentalDate'],
  ['Reading', 'timestamp DateTime', 'timestamp'],
  ['Reading', 'timestamp DateTime\ncreatedAt DateTime', 'createdAt'],
  ['Person', 'birthDate DateTime\nhireDate DateTime\ncreatedBy String', undefined],
  ['Stamped', 'createdAt DateTime\nborn DateTime', 'born'],
])('the creation time of %s with %j is %s', (name, lines, expected) => {
  const text = `datasource db {\n provider = "postgresql"\n}\nmodel ${name} {\nid Int @id\n${lines}\n}`
  const config = { entities: { Stamped: { timestamps: { created: 'born' } } } }
  const { entities } = buildModel(readSchema(prepareSchema([{ path: 'schema.prisma', text }])), config, false)
  expect(creationTime(entities[0])?.name).toBe(expected)
})
