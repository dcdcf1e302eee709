export const schemaText = `
datasource db {
  provider = "sqlite"
}

enum Status {
  OPEN
  PAID
}

model Customer {
  id       Int     @id @default(autoincrement())
  email    String  @unique
  password String?
  bills    Bill[]
}

model Bill {
  id         Int       @id @default(autoincrement())
  name       String    @unique
  status     Status    @default(OPEN)
  total      Decimal?
  serial     BigInt?
  due        DateTime?
  urgent     Boolean   @default(false)
  extra      Json?
  customerId Int?
  customer   Customer? @relation(fields: [customerId], references: [id])
  lines      Line[]
  tags       Tag[]
}

model Line {
  id       Int    @id @default(autoincrement())
  text     String
  position Int    @default(0)
  billId   Int
  bill     Bill   @relation(fields: [billId], references: [id], onDelete: Cascade)
  parts    Part[]
}

model Part {
  id     Int    @id @default(autoincrement())
  text   String
  lineId Int
  line   Line   @relation(fields: [lineId], references: [id], onDelete: Cascade)
}

model Tag {
  id    Int    @id @default(autoincrement())
  name  String @unique
  bills Bill[]
}`

export const tables = ['Customer', 'Bill', 'Line', 'Part', 'Tag', '_BillToTag']

/** A bill whose lines have two parts each. Every row carries the name. */
export function bill(name: string, lines = 2) {
  const part = { values: { text: name } }
  const line = { ...part, relations: { parts: { create: [part, part] } } }
  return { values: { name }, relations: { lines: { create: Array(lines).fill(line) } } }
}
