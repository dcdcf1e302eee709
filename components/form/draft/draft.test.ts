import fc from 'fast-check'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { openFixture, type OpenFixture } from '@/e2e/support'
import type { Page } from '@/lib/model/wire/rows'
import { contextOf } from '@/lib/records/access/context'
import { describeModel, entityNamed } from '@/lib/records/read/model'
import { readRecord } from '@/lib/records/read/record'
import { save } from '@/lib/records/write/save'
import { cellName, listOf, patchRow, rootId, rowOf } from './cells'
import { toChange } from './change'
import { diffDraft, isEmptyDiff } from './diff'
import { locate } from './locate'
import { addRow, createDraft } from './new-rows'
import { settle } from './settle'
import { moveRow } from './structure'
import { summarise } from './summary'
import type { FormState } from './types'
import { validate } from './validate'

let app: OpenFixture
beforeAll(async () => void (app = await openFixture({ fixture: 'plans' })))
afterAll(() => app?.close())

const sections = { id: rootId, name: 'sections' }

async function openPlan(...titles: string[]) {
  const context = contextOf(app.inlay)
  const entity = entityNamed(context, 'Plan')
  const create = titles.map((title) => ({ values: { title } }))
  const key = await save(context, {
    entity,
    change: { values: { name: 'Plan' }, relations: { sections: { create } } },
  })
  const read = () => readRecord(context, entity, key)
  const model = describeModel(context)
  const state: FormState = { model, draft: createDraft(model, 'Plan', await read()), edits: {} }
  const store = () => save(context, { entity, key, change: toChange(diffDraft(state)) })
  const stored = () =>
    app.sql('SELECT title FROM "Section" WHERE "planId" = ? ORDER BY position', [Number(key)])
  const [first, second] = listOf(state.draft, sections).ids
  return { state, read, store, stored, first, second }
}

test('a draft is plain data, and says the same after a trip through JSON', async () => {
  const { state, first, second } = await openPlan('a', 'b')
  expect(isEmptyDiff(diffDraft(state))).toBe(true)
  state.edits[cellName({ id: second, name: 'title' })] = 'B'
  patchRow(state.draft, first, { removed: true })
  const copy = JSON.parse(JSON.stringify(state))

  expect(toChange(diffDraft(copy)).relations).toEqual({
    sections: {
      update: [
        { key: rowOf(state.draft, second).key, ref: second, values: { title: 'B' }, base: { title: 'b' } },
      ],
      remove: [
        expect.objectContaining({
          key: rowOf(state.draft, first).key,
          base: expect.objectContaining({ title: 'a' }),
        }),
      ],
    },
  })
  expect(summarise(copy.model, diffDraft(copy))).toEqual(['1 section deleted', '1 section changed'])
})

test("a problem's path leads to its cell, or to the nearest thing that is shown", async () => {
  const { state, second } = await openPlan('a', 'b')
  const group = addRow(state, { id: second, name: 'groups' })
  const item = addRow(state, { id: group, name: 'items' })
  const toGroup = ['relations', 'sections', 'update', 0, 'relations', 'groups', 'create', 0]
  const toItem = [...toGroup, 'relations', 'items', 'create', 0]
  const at = (...path: (string | number)[]) => locate(state, diffDraft(state), path)

  expect(at(...toItem, 'values', 'code')).toEqual({ id: item, name: 'code' })
  expect(at(...toItem, 'values', 'categoryId')).toEqual({ id: item, name: 'category' })
  expect(at(...toGroup, 'values', 'position')).toEqual({ id: group, name: '' })
  expect(at('relations', 'sections', 'create', 9)).toEqual(sections)
  expect(at()).toEqual({ id: rootId, name: '' })
})

test('of two rows with one unique value, the edited one is flagged even if it comes first', async () => {
  const { state, first, second } = await openPlan('a', 'b')
  state.edits[cellName({ id: first, name: 'title' })] = 'b'
  expect(validate(state, diffDraft(state))).toMatchObject([{ id: first, name: 'title', code: 'unique' }])
  patchRow(state.draft, second, { removed: true })
  expect(validate(state, diffDraft(state))).toEqual([])
})

test('an edit made during a save is all that is left to save, and is based on what was stored', async () => {
  const { state, read, store } = await openPlan()
  const id = addRow(state, sections)
  const title = cellName({ id, name: 'title' })
  state.edits = { [title]: 'sent', r0_name: 'Renamed' }
  const sent = { diff: diffDraft(state), edits: state.edits }
  await store()
  state.edits = { ...state.edits, [title]: 'late' }
  const reply = await read()
  const [{ key }] = (reply.relations.sections as Page).rows
  state.edits = settle(state, { ...sent, lists: state.draft.lists }, { ...reply, refs: { [id]: key } })

  expect(toChange(diffDraft(state))).toEqual({
    ref: rootId,
    relations: {
      sections: { update: [{ key, ref: id, values: { title: 'late' }, base: { title: 'sent' } }] },
    },
  })
})

test('whatever is added, removed and moved, rows are stored in the order shown', async () => {
  const step = fc.tuple(fc.constantFrom('add', 'remove', 'move', 'move'), fc.nat(), fc.nat())
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 7 }), async (steps) => {
      const { state, store, stored } = await openPlan('a', 'b', 'c', 'd')
      const { draft } = state
      for (const [at, [action, from, to]] of steps.entries()) {
        const { ids } = listOf(draft, sections)
        const id = ids[from % ids.length] ?? ''
        if (action === 'add') addRow(state, sections, { title: `new ${at}` })
        else if (action === 'remove') patchRow(draft, id, { removed: true })
        else moveRow(draft, sections, id, to % ids.length)
      }
      await store()
      const shown = listOf(draft, sections).ids.map((id) => rowOf(draft, id))
      expect(await stored()).toEqual(
        shown.filter((row) => !row.removed).map(({ cells }) => ({ title: cells.title })),
      )
    }),
    { seed: 1, numRuns: 80 },
  )
})
