import { describe, expect, test } from 'vitest'
import { useRules } from '@/e2e/rules/harness'

describe('checking a config', () => {
  const { as } = useRules('sqlite')
  const mistakes = (config) => {
    try {
      as(config)
      return []
    } catch (error) {
      return error.mistakes ?? [String(error.stack)]
    }
  }

  test('reports every mistake together, each with its path and a hint', () => {
    const config = {
      titel: 'Works',
      entities: {
        Projet: {},
        Project: {
          label: '{nme}',
          list: { columns: ['name', 'clint.name'], sort: '-tasks' },
          fields: { name: { widget: 'money' }, version: { default: 'one' }, slug: { slugFrom: ['nam'] } },
          relations: {
            client: { min: 1, choices: { where: { regoin: 'north' } } },
            tasks: { position: 'title' },
          },
          sections: [{ title: 'Main', fields: ['stats'] }],
          actions: { close: {} },
          on: { beforeUpdte: () => {} },
          access: { read: ['editr'] },
        },
        Log: { timestamps: true },
      },
    }
    expect(mistakes(config)).toEqual([
      'titel: no setting "titel". Did you mean "title"?',
      'entities.Projet: no entity "Projet". Did you mean "Project"?',
      'entities.Project.label: no field "nme". Did you mean "name"?',
      'entities.Project.list.columns[1]: no field "clint". Did you mean "client"?',
      'entities.Project.list.sort: "tasks" leads to many rows. Use to-one relations only.',
      expect.stringMatching(/^entities.Project.fields.name.widget: no widget "money" for a string field/),
      expect.stringMatching(/^entities.Project.fields.version.default: "one" does not fit/),
      'entities.Project.fields.slug.slugFrom[0]: no field "nam". Did you mean "name"?',
      'entities.Project.relations.client.min: this needs a to-many relation.',
      'entities.Project.relations.client.choices.where.regoin: no field "regoin". Did you mean "region"?',
      expect.stringMatching(/^entities.Project.relations.tasks.position: no Int field "title"/),
      'entities.Project.sections[0].fields[0]: no field "stats". Did you mean "status"?',
      'entities.Project.actions.close: "run" is missing.',
      'entities.Project.on.beforeUpdte: no event "beforeUpdte". Did you mean "beforeUpdate"?',
      'entities.Project.access.read[0]: no role "editr". Did you mean "editor"?',
      expect.stringMatching(/^entities.Log.timestamps: Log has no createdAt or updatedAt/),
    ])
  })

  test.each([
    7,
    'text',
    { entities: [] },
    { entities: { Project: null } },
    { entities: { Project: { extends: 1, fields: 2, computed: { a: 3 } } } },
  ])('names the place where %j has the wrong shape', (config) => {
    const found = mistakes(config)
    expect(found.length).toBeGreaterThan(0)
    for (const mistake of found) expect(mistake).toMatch(/^(default export|entities[\w.]*): expected /)
  })
})
