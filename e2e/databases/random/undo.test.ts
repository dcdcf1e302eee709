import { afterAll, describe, expect, test } from 'vitest'
import { dumpOf, openRaw, providers } from '@/e2e/support'
import { randomDatabase } from './tables'

const firstSeed = Number(process.env.INLAY_TEST_SEED ?? 1)
const seeds = Array.from({ length: Number(process.env.INLAY_TEST_DATABASES ?? 2) }, (_, at) => firstSeed + at)
const runsEach = 25

/** A delete or an edit of some records, with values that other rows hold. */
async function randomWrite({ api }, dice, entities) {
  const entity = dice.pick(entities)
  const list = await api('GET', `/api/data/${entity.name}`)
  expect(list.status, JSON.stringify(list.body)).toBe(200)
  const [{ key }, other] = [dice.pick(list.body.rows), dice.pick(list.body.rows)]
  const record = `/api/data/${entity.name}/${key}`
  const bulk = (work) => [
    'POST',
    `/api/bulk/${entity.name}?`,
    { keys: [...new Set([key, other.key])], ...work },
  ]
  if (dice.chance(40)) return ['DELETE', `${record}?children=delete&`]
  if (dice.chance(20)) return bulk({ remove: true, children: true })
  const source = await api('GET', `/api/data/${entity.name}/${other.key}`)
  expect(source.status, JSON.stringify(source.body)).toBe(200)
  const editable = entity.fields.filter(({ name }) => !entity.key.includes(name))
  const values = {}
  for (const { name, nullable } of editable.filter(() => dice.chance(30)))
    values[name] = nullable && dice.chance(50) ? null : source.body.values[name]
  if (dice.chance(25) || editable.length === 0) {
    const { name, type } = entity.fields.find((field) => field.name === entity.key[0])
    return ['PATCH', `${record}?`, { values: { [name]: type === 'string' ? 'Quito' : 77 } }]
  }
  if (editable.some(({ name }) => name === 'note')) values.note = 'edited'
  return dice.chance(30) ? bulk({ change: { values } }) : ['PATCH', `${record}?`, { values }]
}

async function undo({ api }, entry) {
  const { status, body } = await api('POST', `/api/history/${entry}/undo`)
  expect({ status, ...body, entry: undefined, moved: undefined }).toEqual({ status: 200 })
  return body.entry
}

describe.each(providers)('random tables on %s', (provider) => {
  const outcomes = { exact: 0, warned: 0, refused: 0, unchanged: 0 }
  afterAll(() => console.info(`Undo on ${provider}:`, outcomes))

  test.each(seeds)('end as they began after each delete or edit and its undo, with seed %i', async (seed) => {
    const { dice, ...database } = randomDatabase(provider, seed)
    const url = ({ url }) => (provider === 'postgresql' ? `${url}?schema=public` : url)
    await using app = await openRaw({ provider, ...database, url })
    const entities = (await app.api('GET', '/api/model')).body.entities.filter(({ cannot }) => !cannot.delete)
    const original = await dumpOf(app)
    const before = outcomes.exact

    for (let run = 0; run < runsEach; run++) {
      const [method, address, body] = await randomWrite(app, dice, entities)
      const about = `${method} ${address} ${JSON.stringify(body)?.slice(0, 500)}`
      let reply = await app.api(method, `${address}ask=1`, body)
      const { token, irreversible, warnings } = reply.body.errors?.[0].consequences ?? {}
      const isWarned = irreversible ?? warnings
      if (token && !isWarned) reply = await app.api(method, `${address}ask=${token}`, body)
      expect(reply.status, `${about} ${JSON.stringify(reply.body)}`).toBeLessThan(500)
      const entry = reply.headers.get('inlay-entry') ?? reply.body.entry
      if (entry && dice.chance(25)) {
        const written = await dumpOf(app)
        const redone = await undo(app, await undo(app, entry))
        expect(await dumpOf(app), `redo of ${about}`).toEqual(written)
        await undo(app, redone)
      } else if (entry) await undo(app, entry)
      expect(await dumpOf(app), about).toEqual(original)
      outcomes[entry ? 'exact' : isWarned ? 'warned' : reply.status >= 400 ? 'refused' : 'unchanged']++
    }
    expect(outcomes.exact).toBeGreaterThan(before)
  })
})
