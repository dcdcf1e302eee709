import { z } from 'zod'
import type { UiBundle } from '@/lib/model/config/custom'
import { filesRule } from '@/lib/model/config/files'
import { defaultLimits } from '@/lib/model/config/limits'
import { keyed, oneOf, refused, settings } from '@/lib/model/config/rules'
import { signInRule } from '@/lib/model/config/sign-in'
import { storedZoneRule } from '@/lib/model/config/stored-zones'
import type { Config, EntityConfig } from '@/lib/model/config/types'
import { findEntity, findField, findRelation } from '@/lib/model/entities/lookup'
import type { Entity, Model } from '@/lib/model/entities/types'
import { buildModel } from '@/lib/model/inference/build'
import { shownByConfig } from '@/lib/model/inference/shown-fields'
import type { Schema } from '@/lib/model/schema/types'
import { customPartsRule, missingComponents } from './custom-rules'
import { dashboardRule } from './dashboard-rule'
import { ConfigError } from './error'
import { fieldRule } from './field-rule'
import { listenersRule, logicRules } from './logic-rules'
import { brandRule, iconRule } from './look-rules'
import { pathRules } from './paths'
import { baseRoles } from './permission-rules'
import { declaresPolymorphic, polymorphicRule, relationRule } from './relation-rule'
import { secretsRule } from './secret-rules'

const namesOf = (items: { name: string }[]): string[] => items.map(({ name }) => name)

function entityRule(model: Model, entity: Entity, roles: string[]): z.ZodType {
  const paths = pathRules(model, entity)
  return settings({
    ...logicRules(model, entity, roles),
    label: paths.label,
    title: z.string(),
    plural: z.string(),
    help: z.string(),
    group: z.string(),
    main: z.boolean(),
    icon: iconRule,
    hidden: z.boolean(),
    list: settings({ columns: z.array(paths.column), search: z.array(paths.search), sort: paths.sort }),
    fields: keyed('field', namesOf(entity.fields), (name, given) => {
      const field = findField(entity, name)
      return field && fieldRule(entity, field, roles, given)
    }),
    relations: keyed('relation', namesOf(entity.relations), (name, value) => {
      const declared = declaresPolymorphic.safeParse(value).data
      if (declared) return polymorphicRule(model, entity, declared.polymorphic.entity, roles)
      const relation = findRelation(entity, name)
      return relation && relationRule(model, entity, relation, roles)
    }),
  })
}

function configRule(model: Model, roles: string[]): z.ZodType {
  return settings({
    title: z.string(),
    brand: brandRule,
    storedTimeZone: storedZoneRule,
    only: z
      .array(oneOf('entity', namesOf(model.entities)))
      .min(1, 'name at least one entity, or leave this out to serve them all.'),
    entities: keyed('entity', namesOf(model.entities), (name) => {
      const entity = findEntity(model, name)
      return entity && entityRule(model, entity, roles)
    }),
    dashboard: dashboardRule(model, roles),
    pages: customPartsRule('page', roles),
    on: listenersRule,
    signIn: signInRule(roles),
    secrets: secretsRule(roles),
    files: filesRule,
    roles: keyed('role', [], (name) =>
      baseRoles.some((role) => role === name)
        ? refused('this role is built in.')
        : oneOf('built-in role', [...baseRoles]),
    ),
    limits: settings(
      Object.fromEntries(Object.keys(defaultLimits).map((name) => [name, z.int().positive()])),
    ),
  })
}

const lenient = <T extends z.ZodType>(rule: T): z.ZodType<Record<string, z.output<T> | undefined>> =>
  z.record(z.string(), rule.optional().catch(undefined)).catch({})

const outline = z.object({
  roles: lenient(z.unknown()),
  entities: lenient(
    z.object({
      fields: lenient(
        z
          .object({ secret: z.boolean().optional(), hash: z.unknown().optional() })
          .transform(({ secret, hash }) => ({ secret: secret ?? (hash ? true : undefined) })),
      ),
      computed: lenient(z.object({}).transform(() => ({ from: [], value: () => null }))),
      relations: lenient(
        z.object({ polymorphic: z.object({ entity: z.string(), type: z.string(), id: z.string() }) }),
      ),
    }),
  ),
})

function sound<T>(
  record: Record<string, T | undefined>,
  keep: (item: T) => boolean = () => true,
): Record<string, T> {
  return Object.fromEntries(
    Object.entries(record).flatMap(([name, item]) => (item && keep(item) ? [[name, item]] : [])),
  )
}

/** The model that names are checked against: the schema, with only the config that adds or hides a name. */
export function namingModel(schema: Schema, config: unknown): Model {
  const hasColumn = (table: string, column: string): boolean =>
    schema.tables.some(({ name, columns }) => name === table && namesOf(columns).includes(column))
  const entities = Object.entries(sound(outline.safeParse(config).data?.entities ?? {})).map(
    ([name, { fields, computed, relations }]): [string, EntityConfig] => [
      name,
      {
        fields: sound(fields),
        computed: sound(computed),
        relations: sound(relations, ({ polymorphic }) => hasColumn(polymorphic.entity, polymorphic.id)),
      },
    ],
  )
  return buildModel(schema, { entities: Object.fromEntries(entities) }, false, shownByConfig(schema, config))
}

/** Throws a `ConfigError` with every mistake found. */
export function checkConfig(
  schema: Schema,
  config: unknown,
  ui?: Pick<UiBundle, 'label' | 'names'>,
): asserts config is Config {
  const roles = [...baseRoles, ...Object.keys(outline.safeParse(config).data?.roles ?? {})]
  const { error } = configRule(namingModel(schema, config), roles).safeParse(config)
  const issues = [...(error?.issues ?? []), ...missingComponents(config, ui)]
  if (issues.length === 0) return
  throw new ConfigError(
    issues.map(
      ({ path, message }) =>
        `${z.core.toDotPath(path) || 'default export'}: ${message.replace(/^Invalid input: /, '')}`,
    ),
  )
}
