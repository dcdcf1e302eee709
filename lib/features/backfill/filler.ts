import { applies, getField } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { Values } from '@/lib/model/wire/values'
import type { Context } from '@/lib/records/access/context'
import { fillableFields, targetsOf, type Targets } from '@/lib/records/behaviours/fillable'
import { flooredTo } from '@/lib/records/behaviours/timestamps'
import { union } from '@/lib/records/read/find'
import { SlugMaker } from './slugs'

/** Works out the values that an entity's rows lack. */
export class Filler {
  /** What `fill` has to be given of each row. */
  readonly columns: string[]
  private readonly slugs: SlugMaker[]
  private readonly stamps: Targets['stamps']

  constructor(
    { inlay: { config } }: Context,
    private readonly entity: Entity,
    private readonly now: Date,
  ) {
    const { slugs, stamps } = targetsOf(config, entity)
    const fillable = fillableFields(config, entity)
    this.slugs = slugs.map(({ field, sources }) => new SlugMaker(entity, field, sources))
    this.stamps = stamps
    this.columns = union(
      entity.key,
      fillable,
      ...fillable.map((name) => Object.keys(getField(entity, name).when ?? {})),
      ...slugs.map(({ sources }) => sources),
      ...entity.uniques.filter((names) => slugs.some(({ field }) => names.includes(field.name))),
    )
  }

  /** An empty timestamp takes the row's other one, so that no row is updated before it was created. */
  private stampsFor(row: Values): Values {
    const names = [this.stamps.created, this.stamps.updated].filter((name) => name !== undefined)
    const known = names
      .map((name) => new Date(String(row[name])))
      .find((date) => !Number.isNaN(date.getTime()))
    const empty = names.map((name) => getField(this.entity, name)).filter(({ name }) => row[name] === null)
    return Object.fromEntries(
      empty
        .filter((field) => applies(field, row))
        .map((field) => [field.name, flooredTo(field, known ?? this.now).toISOString()]),
    )
  }

  /** The rows that lack something, each with the values to give it. */
  async fill(context: Context, rows: Values[]): Promise<{ row: Values; values: Values }[]> {
    const fills = rows.map((row) => ({ row, values: this.stampsFor(row) }))
    for (const maker of this.slugs) {
      const made = await maker.make(
        context,
        rows.filter((row) => applies(maker.field, row)),
      )
      for (const { row, values } of fills) {
        const slug = made.get(row)
        if (slug) values[maker.field.name] = slug
      }
    }
    return fills.filter(({ values }) => Object.keys(values).length > 0)
  }
}
