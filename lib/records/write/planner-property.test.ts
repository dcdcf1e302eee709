import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { Dice } from '@/e2e/relations/model/dice'
import { Refused } from '@/e2e/relations/model/draft'
import { Generator } from '@/e2e/relations/model/generate'
import { predict, type Request } from '@/e2e/relations/model/predict'
import { describer, load, orderedLists } from '@/e2e/relations/model/state'
import type { Row, World } from '@/e2e/relations/model/world'
import { worlds } from '@/e2e/relations/model/worlds'
import { Stored } from '@/e2e/relations/stored'
import { openFixture, providers, type OpenFixture } from '@/e2e/support'
import { Refusal } from '@/lib/model/wire/refusal'
import { contextOf } from '@/lib/records/access/context'
import type { Inlay } from '@/lib/records/access/inlay'
import { entityNamed } from '@/lib/records/read/model'
import { remove, save } from './save'

const seed = Number(process.env.INLAY_TEST_SEED ?? 1)
const numRuns = Number(process.env.INLAY_TEST_RUNS ?? 3)
const requestsInRun = 30

/** Gives the refusal, if there is one. Any other failure is a fault. */
async function send(inlay: Inlay, request: Request) {
  const context = contextOf(inlay)
  const edit = { ...structuredClone(request), entity: entityNamed(context, request.table) }
  try {
    await ('change' in edit ? save(context, edit) : remove(context, edit))
  } catch (error) {
    if (error instanceof Refusal) return error
    throw new Error(`${JSON.stringify(request)} crashed`, { cause: error })
  }
}

function foresee(world: World, rows: Row[], request: Request) {
  try {
    return predict(world, structuredClone(rows), request)
  } catch (error) {
    if (error instanceof Refused) return error
    throw error
  }
}

/** Sends one request, holds the result against the model's, and gives the rows as they now are. */
async function step(world: World, inlay: Inlay, before: Row[], request: Request) {
  const expected = foresee(world, before, request)
  const refusal = await send(inlay, request)
  const after = await load(world, inlay)
  const lineOf = describer(world, before)
  const whole = (row: Row) => `${lineOf(row)} ${row.rank ?? ''}`
  const story = `${before.map(whole).join('\n')}\n${JSON.stringify(request)}\n`

  if (expected instanceof Refused) {
    expect(refusal, `${story}should be refused: ${expected.message}`).toBeDefined()
    expect(after.map(whole), story).toEqual(before.map(whole))
    return { after, refused: true }
  }
  expect(refusal?.errors, story + JSON.stringify(refusal?.errors)).toBeUndefined()
  expect(after.map(lineOf).sort(), story).toEqual(expected.map(lineOf).sort())
  const ranks = new Map(expected.map((row) => [lineOf(row), Number(row.rank)]))
  for (const list of orderedLists(world, after)) {
    const lines = list.map(lineOf)
    expect(lines, story).toEqual(lines.toSorted((a, b) => Number(ranks.get(a)) - Number(ranks.get(b))))
    expect(new Set(list.map(({ rank }) => rank)).size, story).toBe(list.length)
  }
  return { after, refused: false }
}

describe.each(Object.entries(worlds))('random changes to %s', (name, world) => {
  describe.each(providers)('on %s', (provider) => {
    let fixture: OpenFixture
    beforeAll(async () => void (fixture = await openFixture({ fixture: name, provider })))
    afterAll(() => fixture?.close())

    test(
      'store what the model predicts, or are refused and store nothing',
      { timeout: numRuns * 60_000 },
      async () => {
        const outcomes: boolean[] = []
        const history = fc.asyncProperty(fc.gen(), async (draw) => {
          await new Stored(fixture).clear()
          const dice = new Dice(draw)
          let rows: Row[] = []
          for (let sent = 0; sent < requestsInRun; sent++) {
            const { after, refused } = await step(
              world,
              fixture.inlay,
              rows,
              new Generator(world, rows, dice).request(),
            )
            outcomes.push(refused)
            rows = after
          }
        })
        // A failure prints the rows and the one request, which says more than thousands of shrunken draws would.
        await fc.assert(history, {
          // Each database gets histories of its own.
          seed: seed * 3 + ['sqlite', 'postgresql', 'mysql'].indexOf(provider),
          numRuns,
          unbiased: true,
          endOnFailure: true,
          reporter: ({ errorInstance }) => {
            if (errorInstance) throw errorInstance
          },
        })
        const refusedShare = outcomes.filter(Boolean).length / outcomes.length
        expect(refusedShare).toBeGreaterThan(0.05)
        expect(refusedShare).toBeLessThan(0.7)
      },
    )
  })
})
