import { deepestLabel, pathsIn } from '@/lib/model/entities/label-templates'
import { findField, findRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Field, LabelPart, Model, Relation } from '@/lib/model/entities/types'
import type { Table } from '@/lib/model/schema/types'
import { formerLabel } from './former'
import { captionOf, identifying, kindOf, momentOf, namesOf, proseOf, serialOf } from './own-words'
import { isHandler, isOneToOne, isTenant, leadsTo, parentsOf } from './parents'
import { fieldPiece, keyPiece, shortened, templateOf, widthOf, type Piece } from './pieces'
import { sidesOf } from './sides'

const mostNames = 4

interface Parent {
  relation: Relation
  piece: Piece
}

const present = <T>(items: (T | false | undefined)[]): T[] => items.flatMap((item) => (item ? [item] : []))

const mayBeEmpty = (field?: Field): boolean => !!field?.nullable || field?.default === ''

/** What tells a row from the others of its parent. `other` is a second parent, for a row that has no kind. */
function details(entity: Entity, parent?: Relation, other?: Piece): Piece[] {
  const unique = identifying(entity, present([parent]))
  if (unique?.length) return unique.slice(0, 2).map(fieldPiece)
  const [kind, moment, serial] = [kindOf(entity), momentOf(entity), serialOf(entity)]
  const what = kind ? fieldPiece(kind) : other
  const which = moment ? fieldPiece(moment) : serial && (kind || !other) && keyPiece(serial)
  // With no parent, a short key says more than a date alone, and a kind alone says too little.
  return !parent && (!which || (!what && serial)) ? [] : present([what, which])
}

/** Works out how each entity reads, after the entities whose labels it borrows. */
class Guesser {
  private readonly names = new Map<Entity, LabelPart[][]>()
  private readonly described = new Map<Entity, Piece[][]>()

  constructor(
    private readonly model: Model,
    private readonly tables: Map<string, Table>,
  ) {
    for (const entity of model.entities)
      this.names.set(entity, entity.label.length > 0 ? [entity.label] : namesOf(entity))
  }

  private readonly isNamed = (entity: Entity): boolean => !!this.names.get(entity)?.length

  private leadsTo(from: Relation, to: Relation): boolean {
    return (
      from.target !== to.target && leadsTo(this.model, targetOf(this.model, from), targetOf(this.model, to))
    )
  }

  /** Nothing, if the related row has no words to give. */
  private relationPiece(relation: Relation): Piece | undefined {
    const target = targetOf(this.model, relation)
    const own = { path: [relation.name], optional: !relation.required }
    if (this.isNamed(target)) return { ...own, width: 1, depth: 1 }
    const ways = this.describe(target)
    const pieces = ways.flat()
    if (pieces.length === 0) return undefined
    const whole = {
      ...own,
      width: widthOf(ways[0] ?? []),
      depth: 1 + Math.max(...pieces.map(({ depth }) => depth)),
    }
    const head = ways
      .map(([first]) => first?.brief ?? first)
      .find((first) => !first?.optional && !first?.isTime)
    const brief =
      head && head.path.length < deepestLabel
        ? { ...head, ...own, path: [relation.name, ...head.path], depth: Math.max(head.depth, 1) }
        : undefined
    if (whole.depth > deepestLabel) return brief
    // Another row's number would read as this one's.
    if (brief && ways[0]?.some(({ isKey }) => isKey)) return brief
    return whole.width > 1 ? { ...whole, brief } : whole
  }

  private parents(entity: Entity): Parent[] {
    const ranked = parentsOf(this.model, entity, this.isNamed)
    const worded = (relations: Relation[]): Parent[] =>
      relations.flatMap((relation) =>
        present([this.relationPiece(relation)]).map((piece) => ({ relation, piece })),
      )
    const required = worded(ranked.filter((relation) => relation.required))
    return required.length > 0 ? required : worded(ranked.filter((relation) => !relation.required))
  }

  /** A join row reads as what it joins, less a tenant that another side implies. */
  private joined(entity: Entity, caption?: Field): Piece[] {
    const table = this.tables.get(entity.name)
    const all = present((table ? sidesOf(table) : []).map(({ name }) => findRelation(entity, name)))
    const sides = all.filter(
      (side) =>
        !isTenant(targetOf(this.model, side)) ||
        !all.some((other) => other.required && this.leadsTo(other, side)),
    )
    if (sides.filter(({ required }) => required || !caption).length < 2) return []
    const pieces = sides
      .toSorted((a, b) => Number(!!b.required) - Number(!!a.required))
      .map((side) => this.relationPiece(side) ?? { path: [side.name], width: 1, depth: 1 })
    return [...pieces, ...(identifying(entity, all) ?? present([caption])).slice(0, 1).map(fieldPiece)]
  }

  private byParents(entity: Entity, parents: Parent[]): Piece[][] {
    const under = ({ relation, piece }: Parent, other?: Piece): Piece[] =>
      isOneToOne(entity, relation) ? [piece] : [piece, ...details(entity, relation, other)]
    const [first, ...rest] = parents
    if (!first?.relation.required) return [...parents.slice(0, 2).map((one) => under(one)), details(entity)]
    const other = rest.find(
      ({ relation }) =>
        !isHandler(relation) &&
        !isTenant(targetOf(this.model, relation)) &&
        !this.leadsTo(first.relation, relation) &&
        !this.leadsTo(relation, first.relation),
    )
    return [under(first, other?.piece)]
  }

  /** A caption leads, with the parent among whose rows it is unique, or else with its time. */
  private byCaption(entity: Entity, caption: Field, parents: Parent[]): Piece[] {
    const scope = parents.find(({ relation }) => identifying(entity, [relation])?.includes(caption))
    const unique = identifying(entity, [])
    if (!scope && unique?.includes(caption))
      return [...new Set([caption, ...unique])].slice(0, 3).map(fieldPiece)
    const moment = momentOf(entity)
    const context = scope?.piece ?? (moment ? fieldPiece(moment) : parents[0]?.piece)
    return present([fieldPiece(caption), context?.brief ?? context])
  }

  private ways(entity: Entity): Piece[][] {
    const caption = captionOf(entity)
    const joined = this.joined(entity, caption)
    if (joined.length > 0) return [joined]
    const parents = this.parents(entity)
    const [first] = parents
    const byParents = this.byParents(entity, parents)
    if (this.isNamed(entity) && caption && !mayBeEmpty(caption))
      return [this.byCaption(entity, caption, parents)]
    // A date alone would not stand for a name that is missing.
    if (this.isNamed(entity)) return byParents.filter(([head]) => findRelation(entity, head?.path[0] ?? ''))
    if (first?.relation.required && isOneToOne(entity, first.relation)) return byParents
    const prose = proseOf(entity, !first?.relation.required)
    const own =
      caption && (!prose || prose.nullable)
        ? this.byCaption(entity, caption, parents)
        : prose && [fieldPiece(prose)]
    if (!own) return byParents
    return own[0]?.optional || prose ? [own, ...byParents] : [own]
  }

  /** The ways to describe a row without a name, best first. Empty while it is being worked out, which ends a cycle. */
  private describe(entity: Entity): Piece[][] {
    if (!this.described.has(entity)) {
      this.described.set(entity, [])
      this.described.set(
        entity,
        this.ways(entity)
          .filter((pieces) => pieces.length > 0)
          .map(shortened),
      )
    }
    return this.described.get(entity) ?? []
  }

  templates(entity: Entity): LabelPart[][] {
    const names = this.names.get(entity)?.slice(0, mostNames) ?? []
    const isSure = names.some((template) => !mayBeEmpty(findField(entity, pathsIn(template)[0]?.[0] ?? '')))
    return [...names, ...(isSure ? [] : this.describe(entity).map(templateOf))]
  }
}

/** Gives a label to each entity that has none from config. */
export function guessLabels(model: Model, tables: Map<string, Table>): void {
  const guesser = new Guesser(model, tables)
  for (const entity of model.entities.filter(({ label }) => label.length === 0)) {
    const [label, ...labelFallbacks] = guesser.templates(entity)
    const table = tables.get(entity.name)
    if (label) Object.assign(entity, { label, labelFallbacks })
    else if (table) entity.label = formerLabel(table, entity.fields, entity.key)
  }
}
