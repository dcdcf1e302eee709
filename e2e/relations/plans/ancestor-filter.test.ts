import { expect } from 'vitest'
import { onEachDatabase, test } from '../each-database'
import { keysOf, rowsOf, type Site } from '../site'
import { plan, section } from './outline'

async function projects(site: Site) {
  const [north, south] = [
    await site.add('Project', { name: 'North' }),
    await site.add('Project', { name: 'South' }),
  ]
  return {
    north,
    south,
    shared: await site.add('Category', { name: 'Shared' }),
    snow: await site.add('Category', { name: 'Snow', projectId: Number(north) }),
    sand: await site.add('Category', { name: 'Sand', projectId: Number(south) }),
  }
}

function planWith(project: object, ...categories: unknown[]) {
  const create = categories.map((link) => ({ values: { name: 'x' }, relations: { category: { link } } }))
  const { values, relations } = plan(
    'Launch',
    section('A', { values: { name: 'G' }, relations: { items: { create } } } as never),
  )
  return { values, relations: { ...relations, project } } as never
}

const itemsPath = 'relations.sections.create.0.relations.groups.create.0.relations.items'

onEachDatabase('plans', () => {
  test('a nested row is offered the shared categories and those of the unsaved project', async ({ site }) => {
    const { north } = await projects(site)
    const under = (projectId: number | null) => ({
      parent: { parent: { parent: { values: { projectId } } } },
    })
    expect(await site.offered('Item/category', under(Number(north)))).toEqual(['Shared', 'Snow'])
    expect(await site.offered('Item/category', under(null))).toEqual(['Shared'])
  })

  test('a save judges nested choices by the project chosen in that save', async ({ site }) => {
    const { north, shared, snow, sand } = await projects(site)
    await site.refuses('Plan', planWith({ link: north }, shared, sand), [
      `${itemsPath}.create.1.relations.category`,
    ])
    await site.create('Plan', planWith({ link: north }, shared, snow))
    expect(await site.lines('Item', 'categoryId>Category.name')).toEqual(['Shared', 'Snow'])
  })

  test('a project and its category, both new, can be chosen in the save that creates them', async ({
    site,
  }) => {
    const { snow } = await projects(site)
    const project = {
      create: {
        values: { name: 'East' },
        relations: { categories: { create: [{ ref: 'rain', values: { name: 'Rain' } }] } },
      },
    }
    await site.refuses('Plan', planWith(project, snow), [`${itemsPath}.create.0.relations.category`])
    await site.create('Plan', planWith(project, { ref: 'rain' }))
    expect(await site.lines('Item', 'categoryId>Category.name')).toEqual(['Rain'])
  })

  test('at its own address a row is judged by its stored ancestors', async ({ site }) => {
    const { north, shared, snow, sand } = await projects(site)
    const saved = await site.create('Plan', planWith({ link: north }, shared))
    const [key] = keysOf(rowsOf(rowsOf(saved, 'sections')[0], 'groups')[0], 'items')
    expect(await site.offered('Item/category', { key })).toEqual(['Shared', 'Snow'])
    await site.refuses(`Item/${key}`, { relations: { category: { link: sand } } }, ['relations.category'])
    await site.update(`Item/${key}`, { relations: { category: { link: snow } } })
    expect(await site.lines('Item', 'categoryId')).toEqual([snow])
  })

  test('changing the project, or moving to another, cannot strand a stored choice below', async ({
    site,
  }) => {
    const { north, south, snow } = await projects(site)
    const saved = await site.create('Plan', planWith({ link: north }, snow))
    await site.turnsDown('PATCH', `data/Plan/${saved.key}`, { relations: { project: { link: south } } }, 422)
    const other = await site.add('Plan', { name: 'Other' }, { project: { link: south } })
    await site.turnsDown(
      'PATCH',
      `data/Plan/${other}`,
      { relations: { sections: { link: keysOf(saved, 'sections') } } },
      422,
    )
  })
})
