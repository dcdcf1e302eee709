import AxeBuilder from '@axe-core/playwright'
import { expect, type Locator, type Page } from '@playwright/test'

/** Two passes see both schemes and both layouts. The page is left as the last one has it. */
const looks = [
  { colorScheme: 'dark', width: 360, height: 740 },
  { colorScheme: 'light', width: 1360, height: 900 },
] as const

const floating = '[role=menu], [role=listbox]:not([role=dialog] *)'

async function violationsOn(page: Page) {
  const axe = new AxeBuilder({ page })
    // The other mode opens a second page to merge frames, of which there are none.
    .setLegacyMode()
    .options({ resultTypes: ['violations'] })
    // These hand the focus on at once, which axe cannot tell.
    .exclude('[data-base-ui-focus-guard]')
  // A menu or a list of choices floats outside every landmark, and the latter hides the rest of the page from
  // screen readers until the focus leaves it. So it is judged with its control, and the page when it is closed.
  if (await page.locator(floating).filter({ visible: true }).count())
    axe.include(`${floating}, [aria-haspopup][aria-expanded=true]`).disableRules('region')
  const { violations } = await axe.analyze()
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 200)}`))
}

/** Waits for `sign`, then expects its page to break none of axe's rules, and not to scroll sideways. */
export async function audit(name: string, sign: Locator) {
  const page = sign.page()
  await expect(sign.first()).toBeVisible()
  for (const { colorScheme, width, height } of looks) {
    await page.emulateMedia({ colorScheme })
    await page.setViewportSize({ width, height })
    // Popups follow a resize a frame later.
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))))
    const where = `${name}, ${colorScheme}, ${width} wide`
    expect.soft(await violationsOn(page), where).toEqual([])
    expect
      .soft(await page.evaluate(() => document.documentElement.scrollWidth), where)
      .toBeLessThanOrEqual(width)
  }
}
