export const itemSchema = `
model Maker {
  id    Int     @id @default(autoincrement())
  name  String
  code  String? @unique
  items Item[]
}

model Item {
  id        Int       @id @default(autoincrement())
  name      String
  sku       String?   @unique
  unitPrice Decimal?  @map("price_each")
  stock     Int?
  active    Boolean   @default(true)
  addedAt   DateTime?
  apiToken  String?
  makerId   Int?
  maker     Maker?    @relation(fields: [makerId], references: [id])
}

model Person {
  id      Int      @id @default(autoincrement())
  name    String
  bossId  Int?
  boss    Person?  @relation("Boss", fields: [bossId], references: [id])
  reports Person[] @relation("Boss")
}`
