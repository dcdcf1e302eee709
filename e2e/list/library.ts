import { test as base, expect, type Page } from '@playwright/test'
import { serveFixture, type ServedFixture } from '@/e2e/support'

const schemaText = `
model Author {
  id    Int    @id @default(autoincrement())
  name  String
  books Book[]
}

enum Format {
  paper
  audio
}

model Book {
  id       Int      @id @default(autoincrement())
  title    String
  format   Format   @default(paper)
  pages    Int?
  authorId Int?
  author   Author?  @relation(fields: [authorId], references: [id], onDelete: SetNull)
  reviews  Review[]
  loans    Loan[]
  notes    BookNote[]
}

model Review {
  id     Int    @id @default(autoincrement())
  title  String
  bookId Int
  book   Book   @relation(fields: [bookId], references: [id], onDelete: Cascade)
}

model BookNote {
  id     Int    @id @default(autoincrement())
  title  String
  bookId Int
  book   Book   @relation(fields: [bookId], references: [id], onDelete: Restrict)
}

model Loan {
  id     Int    @id @default(autoincrement())
  name   String
  bookId Int
  book   Book   @relation(fields: [bookId], references: [id], onDelete: Restrict)
}

model Shelf {
  id       Int     @id @default(autoincrement())
  name     String
  parentId Int?
  parent   Shelf?  @relation("nesting", fields: [parentId], references: [id])
  children Shelf[] @relation("nesting")
}

model Visit {
  id Int @id @default(autoincrement())
}

model Donor {
  id   Int    @id @default(autoincrement())
  name String
}

view LongBook {
  title String
  pages Int
}
`

export const markup = '<img src=x onerror="document.title=`ran`"></script>'

const upTo = (count: number) =>
  `WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count})`

/** Books 1 to 120, of which every tenth is an audio book by Bea and the rest are by Ada. */
const rows = `
  DELETE FROM "Loan"; DELETE FROM "BookNote"; DELETE FROM "Review"; DELETE FROM "Book"; DELETE FROM "Author";
  INSERT INTO "Author" VALUES (1, 'Ada Marsh'), (2, 'Bea Okafor'), (3, '${markup}');
  ${upTo(120)} INSERT INTO "Book" (id, title, format, pages, authorId)
    SELECT i, printf('Book %03d', i), iif(i % 10, 'paper', 'audio'), 500 - i, iif(i % 10, 1, 2) FROM n;
  ${upTo(7)} INSERT INTO "Review" SELECT i, 'Review ' || i, 1 FROM n;
  INSERT INTO "BookNote" VALUES (1, 'Torn cover', 2), (2, 'Signed', 2), (3, 'Damp', 3);
  INSERT INTO "Loan" VALUES (1, 'Lent to Cy', 3);
`

const setup = `
  CREATE VIEW "LongBook" AS SELECT title, pages FROM "Book" WHERE pages > 496;
  ${upTo(10_050)} INSERT INTO "Visit" SELECT i FROM n;
  INSERT INTO "Shelf" VALUES (1, 'Fiction', NULL), (2, 'Science', NULL), (3, 'Crime', 1), (4, 'Noir', 3);
  ${upTo(60)} INSERT INTO "Shelf" SELECT 100 + i, printf('Topic %02d', i), 2 FROM n;
`

const config = {
  title: 'Library',
  entities: {
    Author: { list: { columns: ['name', 'books'], sort: 'id' } },
    Book: {
      list: { columns: ['title', 'author', 'format', 'pages'], search: ['title'], sort: 'title' },
      fields: { pages: { when: { format: 'paper' } } },
    },
    Shelf: { list: { columns: ['name', 'parent'], sort: 'name' } },
  },
}

/** One server for all these tests, with its books put back before each. No page may log an error. */
export const test = base.extend<object, { library: ServedFixture }>({
  library: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const library = await serveFixture({ schemaText, setup, config })
      await use(library)
      await library.close()
    },
    { scope: 'worker', timeout: 300_000 },
  ],
  baseURL: ({ library }, use) => use(library.baseUrl),
  page: async ({ page, library }, use) => {
    await library.script(rows)
    const errors: Error[] = []
    page.on('pageerror', (error) => errors.push(error))
    await use(page)
    expect(errors).toEqual([])
  },
})

/** Goes to a page, and waits until its script is running. */
export async function visit(page: Page, address: string) {
  await page.goto(address)
  await page.waitForFunction(() =>
    Object.keys(document.querySelector('h1') ?? {}).some((key) => key.startsWith('__reactProps')),
  )
}

export const names = (page: Page) => page.locator('tbody a[data-opener]')
export const summary = (page: Page) => page.locator('footer').getByRole('status')
export const press = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).click()
export const searchBox = (page: Page) => page.getByRole('search').getByRole('searchbox')
