import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { refused, userWith } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { loadDashboard } from '@/lib/features/dashboard/load'
import { describeModel, entityNamed } from '@/lib/records/read/model'
import { readSelection } from '@/lib/records/read/selection'
import { openDesk, using } from './desk'

const mine = ({ user }) => ({
  OR: [{ reporter: { email: user.email } }, { engineer: { email: user.email } }],
})

describe.each(providers)('the dashboard on %s', (provider) => {
  let fixture
  beforeAll(async () => void (fixture = await openDesk(provider)))
  afterAll(() => fixture.close())

  async function show(dashboard, { user = userWith('admin', 'ann'), entities = {} } = {}) {
    const desk = using(fixture, { dashboard, entities }, user)
    const widgets = {}
    for (const { head, body } of loadDashboard(desk.context()))
      widgets[head.name] = { ...head, ...(await body) }
    const follow = async (href) => {
      const [entity, query] = href.slice(1).split('?')
      return (await desk.list(entity, query)).rows.map(({ values }) => values.subject ?? values.name)
    }
    const barsOf = ({ bars }) =>
      Promise.all(bars.map(async (bar) => [bar.label, bar.value, await follow(bar.href)]))
    return { ...desk, widgets, follow, barsOf }
  }

  test("a count links to just the rows counted, for each user's own filter", async () => {
    const dashboard = { mine: { type: 'count', entity: 'Ticket', label: 'My tickets', where: mine } }
    const ann = await show(dashboard)
    expect(ann.widgets.mine).toMatchObject({ value: '3', href: '/Ticket?where.is=mine' })
    expect(await ann.follow(ann.widgets.mine.href)).toEqual(['Hum', 'Skip', 'Dust'])
    const cy = await show(dashboard, { user: userWith('viewer', 'cy') })
    expect([cy.widgets.mine.value, await cy.follow(cy.widgets.mine.href)]).toEqual(['1', ['Pop']])

    const context = ann.context()
    const selected = await readSelection(
      context,
      entityNamed(context, 'Ticket'),
      { query: 'where.is=mine' },
      ['id'],
    )
    expect(selected.map(({ id }) => id)).toEqual([1, 2, 4])
    expect(describeModel(context).entities[1].filters).toEqual([{ name: 'mine', label: 'My tickets' }])
    expect((await refused(ann.list('Ticket', 'where.is=mien'))).message).toContain('Did you mean "mine"?')
    expect((await refused(ann.list('Person', 'where.is=mine'))).status).toBe(422)
  })

  test('a sum is exact, and zero for no rows', async () => {
    const sum = (where) => ({ type: 'sum', entity: 'Ticket', sum: 'cost', where })
    const { widgets } = await show({ all: sum(), near: sum({ id: { lte: 2 } }), none: sum({ id: 0 }) })
    expect([widgets.all.value, widgets.near.value, widgets.none.value]).toEqual(['5.3', '0.1', '0'])
  })

  test('each bar links to its own rows, by relation, enum and month', async () => {
    const chart = (by, more = {}) => ({ type: 'chart', entity: 'Ticket', by, ...more })
    const { widgets, barsOf } = await show({
      engineer: chart('engineer', { where: { status: { not: 'CLOSED' } } }),
      status: chart('status', { where: mine }),
      month: chart('openedAt', { limit: 4 }),
      top: chart('reporter', { sum: 'cost', limit: 2 }),
    })
    expect(await barsOf(widgets.engineer)).toEqual([
      ['Bob', '2', ['Hum', 'Warp']],
      ['Ann', '1', ['Skip']],
      ['No engineer', '1', ['Pop']],
    ])
    expect(await barsOf(widgets.status)).toEqual([
      ['Open', '2', ['Hum', 'Skip']],
      ['Closed', '1', ['Dust']],
    ])
    expect(await barsOf(widgets.month)).toEqual([
      ['Jan 2024', '1', ['Hum']],
      ['Feb 2024', '2', ['Skip', 'Warp']],
      ['Mar 2024', '0', []],
      ['Apr 2024', '1', ['Dust']],
    ])
    expect(await barsOf(widgets.top)).toEqual([
      ['Ann', '1000000.1', ['Hum', 'Dust']],
      ['Cy', '5', ['Pop']],
    ])
    expect([widgets.engineer.others, widgets.month.others, widgets.top.others]).toEqual([0, 1, 2])
  })

  test('a short list gives its first rows in the order of its link', async () => {
    const list = {
      type: 'list',
      entity: 'Ticket',
      where: mine,
      sort: '-openedAt',
      limit: 2,
      columns: ['reporter.name'],
    }
    const { widgets, follow } = await show({ list })
    expect(widgets.list.rows.map(({ values }) => values['reporter.name'])).toEqual(['Ann', 'Bob'])
    expect(widgets.list.total.count).toBe(3)
    expect(await follow(widgets.list.href)).toEqual(['Dust', 'Skip', 'Hum'])
  })

  test('figures hold only what the user may see, and a widget that would tell more is withheld', async () => {
    const count = (where, more = {}) => ({ type: 'count', entity: 'Ticket', where, ...more })
    const { widgets, list } = await show(
      {
        all: count(),
        byBob: count({ reporter: { name: 'Bob' } }),
        nothing: count(() => ({ reporterId: undefined })),
        reporters: { type: 'chart', entity: 'Ticket', by: 'reporter' },
        costly: count(() => ({ cost: { gt: 1 } })),
        cost: { type: 'sum', entity: 'Ticket', sum: 'cost' },
        tags: { type: 'count', entity: 'Tag' },
        forAdmins: count({}, { access: ['admin'] }),
      },
      {
        user: userWith('viewer'),
        entities: {
          Ticket: { access: { read: { status: 'OPEN' } }, fields: { cost: { access: { read: ['admin'] } } } },
          Person: { access: { read: { name: { not: 'Bob' } } } },
          Tag: { access: { read: false } },
        },
      },
    )
    expect(Object.keys(widgets)).toEqual(['all', 'byBob', 'nothing', 'reporters'])
    expect([widgets.all.value, widgets.byBob.value, widgets.nothing.value]).toEqual(['3', '0', '0'])
    expect(widgets.reporters.bars.map(({ label }) => label)).toEqual(['Ann', '2 (not available)', 'Cy'])
    expect((await refused(list('Ticket', 'where.is=costly'))).status).toBe(422)
  })

  test('a widget fails alone', async () => {
    const log = vi.spyOn(console, 'error').mockImplementation(() => undefined)
    const count = (where) => ({ type: 'count', entity: 'Ticket', where })
    const { widgets } = await show({
      thrown: count(() => JSON.parse('private detail')),
      misspelt: count(() => ({ statsu: 'OPEN' })),
      sound: count(),
    })
    log.mockRestore()
    expect(widgets.thrown.error).toMatch(/^Something went wrong/)
    expect(widgets.misspelt.error).toContain('no field "statsu". Did you mean "status"?')
    expect(widgets.sound.value).toBe('5')
  })

  test('start-up reports every mistake with its path and a hint', () => {
    const dashboard = {
      a: { type: 'count', entity: 'Tickte' },
      b: { type: 'chart', entity: 'Ticket', by: 'enginer', per: 'month', where: { statsu: 'OPEN' } },
      c: { type: 'sum', entity: 'Ticket' },
      d: { type: 'list', entity: 'Ticket', columns: ['reporter.nmae'] },
      e: { entity: 'Ticket' },
    }
    const start = () => using(fixture, { dashboard })
    for (const mistake of [
      'dashboard.a.entity: no entity "Tickte". Did you mean "Ticket"?',
      'dashboard.b.by: no field to group by "enginer". Did you mean "engineer"?',
      'dashboard.b.per: only a chart by a date has a period.',
      'dashboard.b.where.statsu: no field "statsu". Did you mean "status"?',
      'dashboard.c: "sum" is missing.',
      'dashboard.d.columns[0]: no field "nmae". Did you mean "name"?',
      'dashboard.e: "type" is missing.',
    ])
      expect(start).toThrow(mistake)
  })
})
