import { expect, test } from '@playwright/test'
import { field, saveBar, served } from './driver'

const app = served({
  fixture: 'plans',
  readOnly: true,
  setup: `INSERT INTO Plan (id, name) VALUES (1, 'Frozen'); INSERT INTO Reminder (planId) VALUES (1)`,
})

test('a record that cannot be updated shows its values and offers no way to change them', async ({
  page,
}) => {
  await app.open(page, '/Plan/1')
  await expect(field(page, 'Name')).toHaveValue('Frozen')
  await expect(field(page, 'Name')).not.toBeEditable()
  await expect(field(page, 'Days, row 1')).not.toBeEditable()
  await expect(saveBar(page)).toHaveCount(0)
  await expect(page.getByRole('main').getByRole('button', { name: /^(Add|Delete|Duplicate)/ })).toHaveCount(0)
})
