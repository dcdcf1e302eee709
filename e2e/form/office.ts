/** Jobs with every kind of inline row, for tests of what happens around a save. */
export const schemaText = `
  model Client {
    id     Int    @id @default(autoincrement())
    name   String
    jobs   Job[]
  }
  model Job {
    id       Int       @id @default(autoincrement())
    title    String
    notes    String?
    password String?
    clientId Int?
    client   Client?   @relation(fields: [clientId], references: [id])
    lines    Line[]
    tags     Tag[]
    delivery Delivery?
  }
  model Line {
    id       Int    @id @default(autoincrement())
    jobId    Int
    job      Job    @relation(fields: [jobId], references: [id], onDelete: Cascade)
    text     String
    quantity Int    @default(1)
    position Int
  }
  model Tag {
    id   Int    @id @default(autoincrement())
    name String
    jobs Job[]
  }
  model Delivery {
    id     Int     @id @default(autoincrement())
    jobId  Int     @unique
    job    Job     @relation(fields: [jobId], references: [id], onDelete: Cascade)
    street String
    city   String?
  }
  model Contract {
    id       Int     @id @default(autoincrement())
    name     String
    terms    String?
    place    String?
    revision Int     @default(1)
  }`

export const config = `export default {
  entities: {
    Job: { fields: { password: { hash: false } }, relations: { lines: { as: 'table', position: 'position', open: true }, tags: { open: true } } },
    Contract: { version: 'revision' },
  },
}`

export const setup = `INSERT INTO Client (id, name) VALUES (1, 'Ash'), (2, 'Birch'), (3, 'Cedar');
  INSERT INTO Tag (id, name) VALUES (1, 'Urgent')`

/** A job for Ash, with the lines One, Two and Three, whose ids follow its own. */
export const job = (id: number) =>
  `INSERT INTO Job (id, title, clientId) VALUES (${id}, 'Job ${id}', 1);
   INSERT INTO Line (id, jobId, text, position)
   VALUES (${id + 1}, ${id}, 'One', 1), (${id + 2}, ${id}, 'Two', 2), (${id + 3}, ${id}, 'Three', 3)`

export const linesOf = (id: number | string) =>
  `SELECT text, quantity FROM Line WHERE jobId = ${id} ORDER BY position`
