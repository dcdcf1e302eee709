import AxeBuilder from '@axe-core/playwright'
import { expect, test, type Page } from '@playwright/test'
import { button, field, save, saveBar, served, submit } from '../form/driver'

const app = served({
  schemaText: `
    model Post {
      id     Int     @id @default(autoincrement())
      title  String
      body   String?
      frozen String?
      meta   Json?
      blocks Block[]
    }
    model Block {
      id     Int     @id @default(autoincrement())
      name   String
      text   String?
      postId Int
      post   Post    @relation(fields: [postId], references: [id], onDelete: Cascade)
    }`,
  config: {
    entities: {
      Post: {
        list: { columns: ['title', 'body'] },
        fields: { body: { widget: 'richText' }, frozen: { widget: 'richText', readOnly: true } },
        relations: { blocks: { as: 'table', open: true, owned: true, columns: ['name', 'text'] } },
      },
      Block: { fields: { text: { widget: 'richText' } } },
    },
  },
})

const quoted = (text: string | null) => (text === null ? 'NULL' : `'${text.replaceAll("'", "''")}'`)
const store = (body: string | null, meta: string | null = null) =>
  app.script(`DELETE FROM "Block"; DELETE FROM "Post";
    INSERT INTO "Post" VALUES (1, 'A', ${quoted(body)}, ${quoted(body)}, ${quoted(meta)});
    INSERT INTO "Block" VALUES (1, 'B', ${quoted(body)}, 1)`)
const stored = async (column = 'body') => (await app.rows(`SELECT ${column} FROM "Post"`))[0]
const editor = (page: Page, label = 'Body') => field(page, label).and(page.locator('[contenteditable=true]'))
const isEditorScript = (text: string) => /ProseMirror-focused|cm-scroller/.test(text)

/** Keeps the editors' scripts back until the function returned is called, with whether they are to arrive. */
async function holdEditors(page: Page) {
  let resolve: (arrive: boolean) => void
  const promise = new Promise<boolean>((done) => (resolve = done))
  await page.route('**/*.js', async (route) => {
    const response = await route.fetch()
    if (isEditorScript(await response.text()) && !(await promise)) return route.abort()
    await route.fulfill({ response })
  })
  return resolve
}

test('opening, focusing, and typing then undoing change no byte', async ({ page }) => {
  const body = "<P>Caf&eacute; <B>bold</B>\r\n<ul><li><a href='/x' target=_top>one</a></ul>\n"
  const meta = '{"2": 1.10,\r\n "1": 12345678901234567890}'
  await store(body, meta)
  await app.open(page, '/Post/1')
  for (const label of ['Body', 'Meta']) {
    await editor(page, label).press('ControlOrMeta+End')
    await page.keyboard.type('x')
    await expect(saveBar(page)).not.toContainText('No unsaved changes')
    await page.keyboard.press('ControlOrMeta+z')
    await expect(saveBar(page)).toContainText('No unsaved changes')
  }
  await field(page, 'Title').fill('B')
  expect((await save(page)).values).toEqual({ title: 'B' })
  expect([await stored(), await stored('meta')]).toEqual([body, meta])
})

test('formatted text is written by keyboard, outlives a reload, and empties to NULL', async ({ page }) => {
  await store(null)
  await app.open(page, '/Post/1')
  await editor(page).waitFor()
  await page.locator('label', { hasText: 'Body' }).click()
  await page.keyboard.type('1 < 2 ')
  await page.keyboard.press('ControlOrMeta+b')
  await page.keyboard.type('bold')
  await page.keyboard.press('ControlOrMeta+b')
  await page.keyboard.type('\n')
  await page.keyboard.press('Shift+Tab')
  for (let step = 0; step < 5; step++) await page.keyboard.press('ArrowRight')
  await page.keyboard.press('Enter')
  await page.keyboard.type('example.com\n')
  await expect(editor(page)).toBeFocused()
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
  page.on('dialog', (dialog) => dialog.accept())
  await app.open(page, '/Post/1')
  await expect(editor(page).locator('strong')).toHaveText('bold')
  await save(page)
  expect(await stored()).toBe(
    '<p>1 &lt; 2 <strong>bold</strong></p><p><a href="https://example.com">https://example.com</a></p>',
  )
  await editor(page).press('ControlOrMeta+a')
  await page.keyboard.press('Delete')
  await save(page)
  expect(await stored()).toBe('null')
})

test('markup that cannot be kept is named, and dropped only by consent', async ({ page }) => {
  const body =
    '<p style="color:red"><b>a</b> <code><b>b</b></code></p><!-- c --><img src="/a.png" alt="A"><p>d</p>'
  await store(body)
  await app.open(page, '/Post/1')
  await expect(page.getByText('An edit here would drop')).toHaveText(
    'An edit here would drop: style on <p>, comments, <img>, some uses of <b>.',
  )
  await button(page, 'Edit the source').click()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.type('<hr>')
  await save(page)
  expect(await stored()).toBe(`${body}<hr>`)

  await store('<div class="x">a</div>')
  await app.open(page, '/Post/1')
  await button(page, 'Edit anyway').click()
  await expect(saveBar(page)).toContainText('No unsaved changes')
  await page.keyboard.type('b')
  await save(page)
  expect(await stored()).toBe('<p>ab</p>')
})

test('the words of dropped blocks stay apart, whether stored or pasted', async ({ page }) => {
  const html =
    '<table><caption>T</caption><tr><th>Qty</th><th>Price</th></tr><tr><td><p>12</p></td><td><b>34</b></td></tr>' +
    '<tr><td></td><td><div>5</div>6</td></tr></table><dl><dt>a</dt><dt>b</dt><dd>c</dd></dl>' +
    '<details><summary>d</summary>e</details><nav>f</nav><main>g</main><form>h</form><h2><div>i</div>j</h2>' +
    '<figure>k<img src="/k.png">l<figcaption>m</figcaption></figure>'
  const expected =
    '<p>T</p><p>Qty | Price</p><p>12 | <strong>34</strong></p><p>| 5<br>6</p><p>a</p><p>b</p><p>c</p>' +
    '<p>d</p><p>e</p><p>f</p><p>g</p><p>h</p><h2>i<br>j</h2><p>k l</p><p>m!</p>'
  for (const isPasted of [false, true]) {
    await store(isPasted ? null : html)
    await app.open(page, '/Post/1')
    if (isPasted) {
      await editor(page).focus()
      await editor(page).evaluate((element, pasted) => {
        const clipboardData = new DataTransfer()
        clipboardData.setData('text/html', pasted)
        element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }))
      }, html)
    } else await button(page, 'Edit anyway').click()
    await page.keyboard.type('!')
    await page.keyboard.press('ControlOrMeta+s')
    // A paste keeps the space after an empty first cell.
    await expect.poll(async () => (await stored()).replace('<p> |', '<p>|')).toBe(expected)
  }
})

test('a phone link is kept, and the review shows a changed address', async ({ page }) => {
  const body = (host: string) =>
    `<p><a href="https://${host}/">pay here</a> <a href="tel:+1555">call</a>!</p>`
  await store(body('a.example').replace('!', ''))
  await app.open(page, '/Post/1')
  await editor(page).press('ControlOrMeta+End')
  await page.keyboard.type('!')
  await save(page)
  expect(await stored()).toContain('<a href="tel:+1555">call')
  await page.getByRole('tab', { name: 'Source' }).first().click()
  await field(page, 'Body').fill(body('b.example'))
  await button(saveBar(page), 'Review').click()
  await expect(page.getByRole('dialog')).toContainText('Addresses: https://a.example/ → https://b.example/')
  await expect(page.getByRole('dialog')).not.toContainText('only the markup')
})

test('stored markup is inert in lists, forms, review, conflicts and history', async ({ page }) => {
  const markup = (word: string) =>
    `<p class="stored" style="color:red" onclick="document.title='ran'">${word} &eacute;</p><style>p{color:red}</style>` +
    `<script>document.title='ran'</script><img src="/stored.png"><a class="stored" href="javascript:void 0">a</a>` +
    `<a class="stored" href="/b">b</a><iframe src="/stored.html"></iframe>`
  const loads: string[] = []
  page.on('request', (request) => void (request.url().includes('/stored.') && loads.push(request.url())))
  const expectInert = () =>
    expect(
      page.locator(
        '.stored, [onclick], [style*="red"], img[src*=stored], iframe, [href^=javascript], main style',
      ),
    ).toHaveCount(0)
  await store(markup('First'))
  await page.goto(app.url('/Post'))
  await expect(page.getByRole('cell', { name: /^First é a/ })).toBeVisible()
  await expectInert()

  await app.open(page, '/Post/1')
  await expect(field(page, 'Frozen')).toContainText('First é[Image]')
  await button(page, 'Edit anyway').click()
  await expectInert()
  await page.getByRole('tab', { name: 'Source' }).first().click()
  await field(page, 'Body').fill(markup('Mine'))
  await saveBar(page)
    .getByRole('button', { name: /Review/ })
    .click()
  await expect(page.getByRole('dialog')).toContainText('Mine é')
  await expectInert()
  await page.keyboard.press('Escape')

  await app.script(`UPDATE "Post" SET body = ${quoted(markup('Theirs'))}`)
  await submit(page)
  const dialog = page.getByRole('dialog').or(page.getByRole('alertdialog'))
  await expect(dialog).toContainText('Theirs é[Image]')
  await expectInert()
  await dialog.getByRole('radio', { name: /Mine é/ }).check()
  await dialog.getByRole('button', { name: /Save/ }).click()
  await expect.poll(() => stored()).toBe(markup('Mine'))
  await page.goto(app.url('/-/activity'))
  await expect(page.locator('ins', { hasText: 'Mine' })).toBeVisible()
  await expectInert()
  expect(loads).toEqual([])
})

test("a table's cell opens the editor in a dialog", async ({ page }) => {
  await store('<p>One</p>')
  await app.open(page, '/Post/1')
  await editor(page).waitFor()
  await field(page, 'Name, row 1').press('Tab')
  await page.keyboard.press('Space')
  await expect(editor(page, 'Text')).toBeFocused()
  await page.keyboard.type('\nTwo')
  await page.keyboard.press('Escape')
  await expect(field(page, 'Text, row 1')).toBeFocused()
  await expect(field(page, 'Text, row 1')).toHaveText('One Two')
  await save(page)
  expect(await app.rows('SELECT text FROM "Block"')).toEqual(['<p>One</p><p>Two</p>'])
})

test('what is typed before an editor has loaded is kept, with the caret', async ({ page }) => {
  for (const [label, column, expected] of [
    ['Body', 'body', '<p>One</p><p>"a&lt;b"</p>'],
    ['Meta', 'meta', '["a<b"]'],
  ]) {
    await store('<p>One</p>', '[]')
    const release = await holdEditors(page)
    await app.open(page, '/Post/1')
    await field(page, label).press('Home')
    await page.keyboard.press('ArrowRight')
    await page.keyboard.type('"a<')
    release(true)
    await expect(editor(page, label)).toBeFocused()
    await page.keyboard.type('b"')
    await save(page)
    expect(await stored(column)).toBe(expected)
    await page.unrouteAll({ behavior: 'ignoreErrors' })
  }
})

test('a list loads neither editor, and a form does without them', async ({ page }) => {
  await store('<p>One</p>')
  const scripts: Promise<string>[] = []
  page.on(
    'response',
    (response) => void (response.url().endsWith('.js') && scripts.push(response.text().catch(() => ''))),
  )
  await page.goto(app.url('/Post'), { waitUntil: 'networkidle' })
  expect((await Promise.all(scripts)).filter(isEditorScript).length).toBe(0)
  ;(await holdEditors(page))(false)
  await app.open(page, '/Post/1')
  await expect(field(page, 'Body')).toHaveValue('<p>One</p>')
})

test('an error in Json is shown at its place', async ({ page }) => {
  await store(null)
  await app.open(page, '/Post/1')
  await editor(page, 'Meta').fill('{\n  "a": 1,\n  "b": nope\n}')
  await expect(page.getByText('Not valid JSON at line 3, column 8')).toBeVisible()
  await expect(page.locator('.cm-line').nth(2).locator('.cm-lintRange-error')).toBeVisible()
  await button(saveBar(page), 'Discard').click()
  await page
    .getByRole('alertdialog')
    .getByRole('button', { name: /Discard/ })
    .click()
  await expect(editor(page, 'Meta')).toHaveText('')
})
