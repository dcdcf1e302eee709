import { expect, test, type Page } from '@playwright/test'
import { button, field, group, save, saveBar, served, submit } from './driver'

const app = served({
  schemaText: `
    model Repair {
      id      Int     @id @default(autoincrement())
      title   String
      status  String  @default("OPEN")
      outcome String?
      serial  String?
      channel String  @default("desk")
      email   String?
      remarks String?
      parts   Part[]
    }
    model Part {
      id       Int    @id @default(autoincrement())
      repairId Int
      repair   Repair @relation(fields: [repairId], references: [id], onDelete: Cascade)
      name     String
      count    Int    @default(1)
      price    Int    @default(0)
    }`,
  config: `export default {
    entities: {
      Repair: {
        sections: [
          { title: 'Job', help: 'What the customer brought in.', fields: ['title', 'status', 'serial', 'total'] },
          { tab: 'Contact', fields: ['email'] },
          { tab: 'Parts', fields: ['parts'] },
          { tab: 'Outcome', fields: ['outcome'] },
        ],
        fields: {
          status: { choices: { OPEN: 'Open', DONE: 'Done' } },
          outcome: { when: { status: 'DONE' } },
          serial: { readOnly: true },
          channel: { hidden: true },
          email: { widget: 'email', help: 'Where the quote goes.' },
        },
        relations: { parts: { as: 'table', open: true } },
        computed: {
          total: {
            type: 'int',
            from: ['parts.count', 'parts.price'],
            value: ({ parts }) => parts.reduce((sum, part) => sum + part.count * part.price, 0),
          },
        },
        actions: {
          finish: {
            label: 'Finish repair',
            when: { status: 'OPEN' },
            input: { outcome: { required: true } },
            run: ({ input }) => ({ values: { status: 'DONE', outcome: input.outcome } }),
          },
        },
      },
      Part: {
        computed: { cost: { type: 'int', from: ['count', 'price'], value: ({ count, price }) => count * price } },
        on: { beforeUpdate: ({ values, reject }) => void (values.count > 9 && reject('Only nine in stock.', 'count')) },
      },
    },
  }`,
})

const tab = (page: Page, name: string) => page.getByRole('tab', { name })

async function open(page: Page, id: number) {
  await app.script(`INSERT INTO Repair (id, title, serial) VALUES (${id}, 'Amp', 'S-1');
    INSERT INTO Part (id, repairId, name, count, price) VALUES (${id}, ${id}, 'Valve', 2, 15)`)
  await app.open(page, `/Repair/${id}`)
}

test('sections, help, and hidden, read-only and conditional fields follow the config', async ({ page }) => {
  await open(page, 1)
  await expect(group(page, 'Job')).toContainText('What the customer brought in.')
  await expect(field(page, 'Email')).toHaveAccessibleDescription('Where the quote goes.')
  await expect(field(page, 'Serial')).not.toBeEditable()
  await expect(field(page, 'Channel')).toHaveCount(0)
  await expect(page.getByRole('tab')).toHaveText(['Contact', 'Parts'])

  await field(page, 'Email').fill('ada@example.com')
  await field(page, 'Status').selectOption('Done')
  await tab(page, 'Outcome').click()
  await field(page, 'Outcome').fill('Hums no more')
  await field(page, 'Remarks').fill('Named by no section')
  await save(page)
  expect(await app.rows('SELECT email, outcome, remarks, channel FROM Repair WHERE id = 1')).toEqual([
    'ada@example.com Hums no more Named by no section desk',
  ])
})

test('a problem marks its tab and opens it, and computed values follow the save', async ({ page }) => {
  await open(page, 2)
  const total = page.getByLabel('Total')
  await expect(total).toHaveText('30')
  await tab(page, 'Parts').click()
  await field(page, 'Count, row 1').fill('10')
  await tab(page, 'Contact').click()
  await submit(page)
  await expect(field(page, 'Count, row 1')).toBeFocused()
  await expect(tab(page, 'Parts')).toContainText('1 problem')

  await field(page, 'Count, row 1').fill('3')
  await expect(tab(page, 'Parts')).toHaveText('Parts')
  await save(page)
  await expect(total).toHaveText('45')
  await expect(page.getByLabel('Cost, row 1')).toHaveText('45')
  expect(await app.rows('SELECT count FROM Part WHERE id = 2')).toEqual(['3'])
})

test('an action waits for unsaved edits, takes its input, and shows what it stored', async ({ page }) => {
  await open(page, 3)
  await field(page, 'Title').fill('Loud amp')
  await button(page, 'Finish repair').click()
  await expect(page.getByText('Save or discard your changes first.')).toBeVisible()
  await save(page)

  await button(page, 'Finish repair').click()
  await field(page.getByRole('dialog'), 'Outcome').fill('New valves')
  await button(page.getByRole('dialog'), 'Finish repair').click()
  await expect(tab(page, 'Outcome')).toBeVisible()
  await expect(button(page, 'Finish repair')).toHaveCount(0)
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await app.rows('SELECT title, status, outcome FROM Repair WHERE id = 3')).toEqual([
    'Loud amp DONE New valves',
  ])
})
