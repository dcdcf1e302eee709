import { expect, test } from '@playwright/test'
import { button, field, paste, pick, save, saveBar, section, served, submit } from './driver'

const app = served({
  fixture: 'shop',
  setup: `INSERT INTO Customer (id, name) VALUES (1, 'Ada');
    INSERT INTO Product (id, name, sku, price, active) VALUES
      (1, 'Needle', 'N', 4.5, 1), (2, 'Sleeve', 'S', 2, 1), (3, 'Brush', 'B1', 7, 1), (4, 'Brush', 'B2', 8, 1), (5, 'Retired', 'R', 1, 0)`,
  config: {
    entities: {
      Order: { label: '{reference}', relations: { items: { position: 'position', as: 'table' } } },
      OrderItem: {
        relations: { product: { choices: { where: { active: true } }, copy: { unitPrice: 'price' } } },
      },
    },
  },
})

const seedOrder = (id: number) =>
  app.script(`INSERT INTO "Order" (id, reference, slug, customerId) VALUES (${id}, 'R${id}', 'r-${id}', 1);
    INSERT INTO OrderItem (id, orderId, position, productId, quantity, unitPrice) VALUES (${id + 1}, ${id}, 1, 1, 1, 4.5), (${id + 2}, ${id}, 2, 2, 2, 2)`)
const lines = (id: number | string) =>
  app.rows(`SELECT productId, quantity, unitPrice FROM OrderItem WHERE orderId = ${id} ORDER BY position`)

test('Tab, Enter and the arrows move between cells, and Enter on the last row adds one', async ({ page }) => {
  await seedOrder(100)
  await app.open(page, '/Order/100')
  await field(page, 'Quantity, row 1').focus()
  for (const [key, cell] of [
    ['Tab', 'Unit price, row 1'],
    ['Tab', 'Product, row 2'],
    ['ArrowRight', 'Quantity, row 2'],
    ['ArrowUp', 'Quantity, row 1'],
    ['ArrowLeft', 'Product, row 1'],
    ['ArrowDown', 'Product, row 2'],
    ['Shift+Tab', 'Unit price, row 1'],
    ['Enter', 'Unit price, row 2'],
    ['Enter', 'Product, row 3'],
  ]) {
    await page.keyboard.press(key)
    await expect(field(page, cell)).toBeFocused()
  }
  await page.keyboard.type('Need')
  await expect(page.getByRole('option').first()).toContainText('Needle')
  await page.keyboard.press('Tab')
  await expect(field(page, 'Unit price, row 3')).toHaveValue('4.5')
  await page.keyboard.type('6')
  await page.keyboard.press('Control+s')
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await expect(field(page, 'Quantity, row 3')).toBeFocused()
  expect(await lines(100)).toEqual(['1 1 4.5', '2 2 2', '1 6 4.5'])
})

test('a row is duplicated just below itself with its own rows, and removed by key', async ({ page }) => {
  await seedOrder(200)
  await app.script(`INSERT INTO Extra (itemId, name, serial) VALUES (201, 'Wrap', 'W-1')`)
  await app.open(page, '/Order/200')
  await field(page, 'Quantity, row 1').fill('3')
  await page.keyboard.press('Control+d')
  await expect(field(page, 'Product, row 2')).toBeFocused()
  await field(page, 'Quantity, row 3').press('Alt+Shift+Delete')
  await save(page)
  expect(await lines(200)).toEqual(['1 3 4.5', '1 3 4.5'])
  expect(
    await app.rows(
      'SELECT Extra.name, serial FROM Extra JOIN OrderItem i ON i.id = itemId WHERE orderId = 200 ORDER BY position',
    ),
  ).toEqual(['Wrap W-1', 'Wrap null'])
})

test('a pasted block fills and adds rows, and flags labels that are ambiguous or unknown', async ({
  page,
}) => {
  await seedOrder(300)
  await app.open(page, '/Order/300')
  await paste(
    field(page, 'Product, row 2'),
    'needle\t5\t1.25\r\n"Sleeve"\t6\t\r\nBrush\t7\t3\r\nRetired\tx\t4\r\n',
  )
  await expect(field(page, 'Product, row 4')).toHaveAccessibleDescription(/“Brush” matches 2 products/)
  await expect(field(page, 'Product, row 5')).toHaveAccessibleDescription(/No product .* “Retired”/)
  await expect(field(page, 'Quantity, row 5')).toHaveAttribute('aria-invalid', 'true')
  await submit(page)
  await expect(field(page, 'Product, row 4')).toBeFocused()
  expect(await lines(300)).toHaveLength(2)

  await page.keyboard.type('Brush')
  await page.getByRole('option').filter({ hasText: 'B2' }).click()
  await button(page, 'Remove row 5').click()
  await save(page)
  expect(await lines(300)).toEqual(['1 1 4.5', '1 5 1.25', '2 6 2', '4 7 8'])
})

test('the review lists what will be created, changed and deleted, cascades too, and stores nothing', async ({
  page,
}) => {
  await seedOrder(400)
  await app.script(`INSERT INTO Extra (itemId, name) VALUES (402, 'Ribbon'), (402, 'Card')`)
  await app.open(page, '/Order/400')
  await field(page, 'Reference').fill('R400-b')
  await button(page, 'Delete row 2').click()
  await button(page, 'Add order item').click()
  await pick(field(page, 'Product, row 3'), 'Needle')
  await expect(saveBar(page)).toContainText('Reference changed · 1 order item deleted · 1 order item added')

  await button(page, 'Review').click()
  const review = page.getByRole('dialog')
  await expect(review).toContainText('2 extras deleted')
  await expect(review.getByRole('deletion')).toHaveText('R400')
  await expect(
    review
      .getByRole('listitem')
      .filter({ hasText: /^Change/ })
      .getByRole('insertion'),
  ).toHaveText('R400-b')
  await expect(review.getByRole('listitem').filter({ hasText: /^Create/ })).toContainText('Needle')
  await expect(review.getByRole('listitem').filter({ hasText: /^Delete/ })).toContainText('Order item')
  expect(await lines(400)).toEqual(['1 1 4.5', '2 2 2'])

  await button(review, 'Save').click()
  await expect(saveBar(page)).toContainText('No unsaved changes')
  expect(await lines(400)).toEqual(['1 1 4.5', '1 1 4.5'])
})

test('a duplicate copies owned rows, links shared ones and clears what must be unique', async ({ page }) => {
  await seedOrder(500)
  await app.script(`INSERT INTO Label (id, name) VALUES (1, 'Gift'); INSERT INTO _LabelToOrder (A, B) VALUES (1, 500);
    INSERT INTO Extra (itemId, name, serial) VALUES (501, 'Box', 'X-1')`)
  await app.open(page, '/Order/500')
  await page.getByRole('link', { name: 'Duplicate' }).click()
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('New order')
  await expect(field(page, 'Reference')).toHaveValue('')
  await expect(field(page, 'Slug')).toHaveValue('')
  await expect(section(page, 'Labels')).toContainText('Gift')
  await field(page, 'Reference').fill('Copy')
  await save(page)

  const [id] = await app.rows(`SELECT id FROM "Order" WHERE reference = 'Copy' AND customerId = 1`)
  expect(await lines(id)).toEqual(await lines(500))
  expect(await app.rows('SELECT B FROM _LabelToOrder WHERE A = 1 ORDER BY B')).toEqual(['500', id])
  expect(await app.rows(`SELECT serial FROM Extra WHERE name = 'Box' ORDER BY id`)).toEqual(['X-1', 'null'])
})
