import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { type Site } from '../site'
async function staff(site: Site) {
  const saved = await site.create('Employee', {
    values: { name: 'Ada', passwordHash: 'hush-hash', apiToken: 'hush-token' },
  })
  await site.add('Employee', { name: 'Ada', apiToken: 'hush-other' })
  return { saved, ticket: await site.add('Ticket', { title: 'Hum' }, { reporter: { link: saved.key } }) }
}

onEachDatabase({ fixture: 'shop', served: true }, () => {
  test('a secret is stored but never sent', async ({ site }) => {
    const { saved, ticket } = await staff(site)
    const routes = [
      'data/Employee',
      `data/Employee/${saved.key}`,
      `duplicate/Employee/${saved.key}`,
      `impact/Employee/${saved.key}`,
      'data/Ticket',
      `data/Ticket/${ticket}`,
      'choices/Ticket/reporter',
    ]
    expect(JSON.stringify(saved)).not.toContain('hush')
    for (const route of routes) expect(JSON.stringify(await site.get(route)), route).not.toContain('hush')
    for (const page of ['Employee', `Employee/${saved.key}`, `Employee/new?from=${saved.key}`]) {
      expect(await (await fetch(`${site.server.baseUrl}/${page}`)).text(), page).not.toContain('hush')
    }
    expect(saved.filled).toEqual({ passwordHash: true, apiToken: true })
    expect(await site.lines('Employee', 'passwordHash apiToken')).toContain('hush-hash hush-token')
  })

  test('a secret cannot be searched, sorted, filtered by or asked for', async ({ site }) => {
    const { saved } = await staff(site)
    expect((await site.list('Employee?q=hush')).rows).toEqual([])
    expect(await site.offered('Ticket/reporter', { q: 'hush' })).toEqual([])
    const queries = [
      'Employee?sort=apiToken',
      'Employee?columns=apiToken',
      'Employee?where.apiToken.startsWith=h',
      'Ticket?sort=reporter.apiToken',
      'Ticket?columns=reporter.apiToken',
      'Ticket?where.reporter.passwordHash.eq=hush-hash',
    ]
    for (const query of queries) await site.turnsDown('GET', `data/${query}`, undefined, 422)
    await site.turnsDown('GET', `data/Employee/${saved.key}/apiToken`, undefined, 404)
  })

  test('no refusal or preview gives a secret away', async ({ site }) => {
    const { saved } = await staff(site)
    const clash = await site.refuses(`Employee/${saved.key}`, { values: { apiToken: 'hush-other' } }, [
      'values.apiToken',
    ])
    expect(JSON.stringify(clash)).not.toContain('hush')
    const guess = (passwordHash: string) =>
      site.server.api('PATCH', `/api/data/Employee/${saved.key}?dryRun=1`, {
        values: { passwordHash },
        base: { passwordHash: 'other' },
      })
    expect((await guess('hush-hash')).body).toEqual((await guess('wrong')).body)
  })

  test('a save that leaves a secret out keeps it', async ({ site }) => {
    const { saved } = await staff(site)
    await site.update(`Employee/${saved.key}`, { values: { ...saved.values, name: 'Eve', apiToken: null } })
    expect(await site.lines('Employee', 'name passwordHash apiToken')).toContain('Eve hush-hash NULL')
  })
})
