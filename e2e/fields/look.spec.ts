import path from 'node:path'
import AxeBuilder from '@axe-core/playwright'
import { expect, test } from '@playwright/test'
import { serveTeam } from '@/e2e/accounts/team'
import { badgeColours } from '@/lib/model/values/column'

const config = {
  brand: { logo: path.join(import.meta.dirname, '../../prisma/logo.svg'), colour: '#ffe600' },
  entities: {
    Paint: {
      icon: 'paint-bucket',
      fields: {
        tint: {
          choices: badgeColours,
          colours: Object.fromEntries(badgeColours.map((name) => [name, name])),
        },
      },
    },
  },
}

test('a brand shows before and after signing in, and it and every badge are readable in both themes', async ({
  page,
}) => {
  const team = await serveTeam({ schemaText: 'model Paint {\n id Int @id\n tint String\n}', config })
  try {
    const { headers } = await team.member('admin')
    await team.script(`INSERT INTO "Paint" VALUES ${badgeColours.map((name, id) => `(${id}, '${name}')`)}`)
    for (const isSignedIn of [false, true]) {
      if (isSignedIn) await page.setExtraHTTPHeaders(headers)
      await page.goto(`${team.baseUrl}/Paint`)
      const logo = page.locator('img[src^="/api/logo"]').first()
      await expect
        .poll(() => logo.evaluate((image: HTMLImageElement) => image.naturalWidth))
        .toBeGreaterThan(0)
      await expect(page.locator('link[rel=icon]')).toHaveAttribute('href', await logo.getAttribute('src'))
      await expect(page.locator('.bg-accent').first()).toHaveCSS(
        'background-color',
        /^rgb\(1\d\d, 1\d\d, 0\)$/,
      )
      for (const colorScheme of ['dark', 'light'] as const) {
        await page.emulateMedia({ colorScheme, reducedMotion: 'reduce' })
        expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([])
      }
    }
    const fills = await page
      .locator('tbody .inline-flex')
      .filter({ hasText: /^[a-z]+$/ })
      .evaluateAll((badges) => badges.map((badge) => getComputedStyle(badge).backgroundColor))
    expect(new Set(fills).size).toBe(badgeColours.length)
    await expect(
      page.getByRole('navigation', { name: 'Entities' }).locator('a svg path').first(),
    ).toBeAttached()
    expect((await fetch(`${team.baseUrl}/api/logo`)).headers.get('content-security-policy')).toMatch(
      /^default-src 'none'.*sandbox$/,
    )
  } finally {
    await team.close()
  }
})
