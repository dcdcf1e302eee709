import { describe, expect, test, vi } from 'vitest'
import { refused } from '@/e2e/rules/harness'
import { providers } from '@/e2e/support'
import { saveOnce } from '@/lib/features/history/once'
import { historyPlugin } from '@/lib/features/history/record/recorder'
import { asRefusal } from '@/lib/records/refusals'
import { saveAll } from '@/lib/records/write/save'
import { unique, useFixture } from './harness'

describe.each(providers)('an entry that its server never confirms, on %s', (provider) => {
  const { as, dump, fixture } = useFixture({ fixture: 'rules', provider })
  const states = async () =>
    (
      await fixture()
        .inlay.store.db.selectFrom('entry')
        .select('state')
        .where('state', '!=', 'done')
        .execute()
    ).map(({ state }) => state)

  /** Saves as far as the entry, runs `meanwhile`, then commits or not, and tells the store nothing more. */
  async function interrupted(name, edit, commits, meanwhile = async () => {}) {
    const me = as()
    const history = (context, info) => {
      const recorder = historyPlugin()(context, info)
      return {
        planned: (...given) => recorder.planned(...given),
        written: (plan) => recorder.written(plan),
        async committing(result) {
          await recorder.committing(result)
          await meanwhile()
          if (!commits) throw new Error('Stopped')
        },
      }
    }
    const plugins = { ...me.context.inlay.plugins, saves: { history } }
    const saving = saveAll({ ...me.context, inlay: { ...me.context.inlay, plugins } }, [
      { entity: me.entity(name), ...edit },
    ])
    await (commits ? saving : expect(saving).rejects.toThrow('Stopped'))
  }

  describe.each([true, false])('and whose commit happened: %s', (commits) => {
    test.each(['create', 'update', 'delete', 'link'])('stands or goes with its %s', async (kind) => {
      const me = as()
      const label = await me.create('Label', { name: 'Tag' })
      const { key, entry } = await me.create('Project', { name: 'Before' })
      const edits = {
        create: { change: { values: { name: 'Made' } } },
        update: { key, change: { values: { name: 'After' } } },
        delete: { key, remove: true },
        link: { key, change: { relations: { labels: { link: [label.key] } } } },
      }
      await interrupted('Project', edits[kind], commits)
      expect(await states()).toEqual(['pending'])
      const [latest] = await me.history()
      expect(latest).toMatchObject(
        commits ? { counts: [{ action: kind }], uncertain: undefined } : { id: entry },
      )
      expect(await states()).toEqual([])
    })

    test('is judged before a later save hides the evidence', async () => {
      const me = as()
      const { key } = await me.create('Client', { name: 'One' })
      await interrupted('Client', { key, change: { values: { name: 'Two' } } }, commits)
      await me.update('Client', key, { name: commits ? 'One' : 'Two' })
      const entries = await me.history({ entity: 'Client', key })
      expect(entries.map(({ uncertain }) => !!uncertain)).toEqual(
        commits ? [false, false, false] : [false, false],
      )
    })

    test('is left alone while its transaction runs', async () => {
      const me = as()
      const { key } = await me.create('Client', { name: 'One' })
      let reading
      await interrupted('Client', { key, change: { values: { name: 'Two' } } }, commits, async () => {
        reading = me.history({ entity: 'Client', key })
        // Elsewhere the reader waits for the rows' locks.
        if (provider === 'postgresql') expect(await reading).toHaveLength(1)
        else await me.context.inlay.db.ping()
        expect(await states()).toEqual(['pending'])
      })
      await reading
      expect(await me.history({ entity: 'Client', key })).toHaveLength(commits ? 2 : 1)
    })
  })

  test('is uncertain if another program has changed the rows, unless the database remembers', async () => {
    const me = as()
    const { key } = await me.create('Client', { name: 'One' })
    await interrupted('Client', { key, change: { values: { name: 'Two' } } }, true)
    await fixture().sql(`UPDATE "Client" SET "name" = 'Three' WHERE "id" = ?`, [Number(key)])
    const [latest] = await me.history()
    expect(latest.uncertain).toBe(provider === 'postgresql' ? undefined : true)
    expect((await refused(me.undo(latest.id))).message).toMatch(
      provider === 'postgresql' ? /changed since/ : /not known whether/,
    )
  })

  test('does not keep a request sent four times at once from being saved once', async () => {
    const me = as()
    const name = unique('Once')
    const send = () =>
      saveOnce(me.context, { key: name, parts: [name] }, (context) =>
        saveAll(context, [{ entity: me.entity('Client'), change: { values: { name } } }]),
      )
    const outcomes = await Promise.all([send(), send(), send(), send()])
    expect(new Set(outcomes.map(({ result, entry }) => `${result.keys[0]} ${entry}`)).size).toBe(1)
    expect(await fixture().db.count('Client', { name })).toBe(1)
  })

  test('cannot come about by a failing store, which refuses the save', async () => {
    const { schema } = fixture().inlay.store.db
    const before = await dump()
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {})
    await schema.alterTable('entry_change').renameTo('away').execute()
    const failure = await as().create('Client', { name: 'Unrecorded' }).catch(asRefusal)
    await schema.alterTable('away').renameTo('entry_change').execute()
    logged.mockRestore()
    expect(failure).toMatchObject({ status: 503, message: expect.stringMatching(/store/) })
    expect(await dump()).toEqual(before)
    expect(await states()).not.toContain('pending')
  })
})
