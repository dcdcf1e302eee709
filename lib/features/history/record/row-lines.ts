import { entityConfig } from '@/lib/model/config/lookup'
import type { Config } from '@/lib/model/config/types'
import { belongsTos } from '@/lib/model/entities/lookup'
import type { Entity, Field } from '@/lib/model/entities/types'
import { stampsOf } from '@/lib/model/inference/managed'
import { holdsSecrets } from '@/lib/model/entities/json-secrets'
import type { Values } from '@/lib/model/wire/values'
import { leaningOn } from '../json-secrets'
import { isDigest, isSame, keep } from '../kept-values'
import type { KeptRow, Side } from '../types'
import { columnsOf, type Snapshot } from './snapshots'

/** The fields that every save moves forward, an undo included. */
export function bookkeeping(config: Config, entity: Entity): string[] {
  const { timestamps, blame } = entityConfig(config, entity)
  return [
    entity.version,
    stampsOf(entity.fields, timestamps, 'at').updated,
    stampsOf(entity.fields, blame, 'by').updated,
    ...entity.fields.map(({ name, generated }) => (generated === 'updatedAt' ? name : undefined)),
  ].filter((name) => name !== undefined)
}

function sideOf(
  entity: Entity,
  fields: Field[],
  { key, label, values, links }: Snapshot,
  other?: Values,
): Side {
  const holders = belongsTos(entity).filter((holder) =>
    fields.some(({ name }) => columnsOf(holder).includes(name)),
  )
  return {
    key,
    label,
    values: Object.fromEntries(
      fields.map((field) => [field.name, keep(field, values[field.name] ?? null, other?.[field.name])]),
    ),
    links: Object.fromEntries(
      holders.flatMap(({ name }) => (name in links ? [[name, links[name] ?? null]] : [])),
    ),
  }
}

/** What is kept of a row: its differing fields but for secrets. Nothing, if none differs. */
export function describeRow(
  entity: Entity,
  before: Snapshot | undefined,
  after: Snapshot | undefined,
): { row: Omit<KeptRow, 'batch'>; originals?: Values } | undefined {
  const [old, now] = [before?.values, after?.values]
  const differs = ({ name, secret }: Field): boolean =>
    old && now
      ? name in old && name in now && !isSame(old[name], now[name])
      : !secret || (old ?? now)?.[name] !== null
  const differing = entity.fields.filter(differs)
  if (differing.length === 0) return undefined
  const fields = differing.filter(({ secret }) => !secret)
  const documents = fields.filter(({ name, secretKeys }) => secretKeys && holdsSecrets((old ?? now)?.[name]))
  const leaning = new Map(
    documents.map(({ name }) => [name, old && leaningOn(old[name] ?? null, now?.[name] ?? null)]),
  )
  const secrets = differing
    .filter(({ name, secret }) => secret || (leaning.has(name) && leaning.get(name) === undefined))
    .map(({ name }) => name)
  const row = {
    entity: entity.name,
    before: before && sideOf(entity, fields, before, now),
    after: after && sideOf(entity, fields, after, old),
    secrets: secrets.length > 0 ? secrets : undefined,
  }
  const originals = fields
    .filter(
      ({ name }) => !secrets.includes(name) && (leaning.has(name) || isDigest(row.before?.values[name])),
    )
    .map(({ name }) => [name, leaning.get(name) ?? old?.[name] ?? null])
  return originals.length === 0 ? { row } : { row, originals: Object.fromEntries(originals) }
}
