import type { RelationConfig } from '@/lib/model/config/types'
import { creationTime } from '@/lib/model/entities/creation-time'
import { belongsTos, findRelation, holderOf, needsValue, targetOf } from '@/lib/model/entities/lookup'
import { namedAfter, plainName, singularOf } from '@/lib/model/entities/names'
import { goesWithParent } from '@/lib/model/entities/parts'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { ancestorsOf, dependentsOf, isHappening, isMachinery, isPiece, ownFields } from './evidence'
import { within } from './joins'
import { isOneOff, standsAlone, type ConfigOf } from './one-to-ones'

/** With this many entities pointing at it, a model is a user or a tenant, from which nearly everything cascades. */
const hubDependents = 7
const mostPartDependents = 2
const mostPartFields = 14
const mostJoinFields = 6

const mentions = (child: Entity, name: string): boolean =>
  plainName(child.name).includes(plainName(singularOf(name)))

/** The far side of a row that is there to join two records, as opposed to one that merely points at two. */
function joinedTo(model: Model, entity: Entity, relation: Relation): Entity | undefined {
  const child = targetOf(model, relation)
  const side = relation.far === undefined ? undefined : findRelation(child, relation.far)
  if (!side || side.target === child.name || ownFields(child).length > mostJoinFields) return undefined
  const pair = [...relation.targetFields, ...side.fields]
  const isPair = child.uniques.some((names) => within(names, pair) && within(pair, names))
  return isPair || (mentions(child, entity.name) && mentions(child, side.target))
    ? targetOf(model, side)
    : undefined
}

/** The child's other parents, but for those that it has only by way of this one, such as a tenant. */
function rivalsOf(model: Model, entity: Entity, relation: Relation): Entity[] {
  const above = ancestorsOf(model, entity)
  return belongsTos(targetOf(model, relation))
    .filter(({ required, target }) => required && target !== entity.name && !above.has(target))
    .filter(({ target, onDelete }) => onDelete === 'Cascade' || namedAfter(relation.target, target))
    .map((holder) => targetOf(model, holder))
}

function guessPart(model: Model, entity: Entity, relation: Relation): boolean {
  const child = targetOf(model, relation)
  if (!goesWithParent(model, relation) || child.view) return false
  if (holderOf(model, relation).constants || relation.min) return true
  const dependents = dependentsOf(model, child).length
  if (isHappening(child) || isMachinery(child) || dependents > mostPartDependents) return false
  // No copy could be saved without its secret being typed again.
  if (ownFields(child).some((field) => field.secret && needsValue(field))) return false
  const isNamed = namedAfter(child.name, entity.name)
  const far = joinedTo(model, entity, relation)
  if (far) {
    if (!holderOf(model, relation).required) return false
    // A `DashboardWidget` is the dashboard's, and only refers to its chart.
    const isTheirs = namedAfter(child.name, far.name) && !mentions(child, entity.name)
    return isNamed || !(isTheirs || isHappening(far) || isMachinery(far))
  }
  const isNested = belongsTos(child).some(({ target }) => target === child.name)
  if (creationTime(child) && (isNested || dependents > 1) && !isPiece(child)) return false
  const rivals = rivalsOf(model, entity, relation)
  if (rivals.some((rival) => ancestorsOf(model, rival).has(entity.name))) return false
  const isKeyed = within(relation.targetFields, child.key)
  const isSmall = ownFields(child).length <= mostPartFields
  if (dependentsOf(model, entity).length >= hubDependents) {
    const isLeaf = dependents === 0 && child !== entity
    return isSmall && (isNamed ? isLeaf || isPiece(child) : isPiece(child) && !!relation.position)
  }
  if (isNamed) return isSmall || isPiece(child)
  if (rivals.some((rival) => namedAfter(child.name, rival.name))) return false
  if (relation.position || isKeyed) return isSmall
  return isSmall && rivals.length === 0 && (isPiece(child) || !creationTime(child))
}

/** Settings that are about the inline editor show that it is wanted. */
const asksForEditor = ({ as, open, min, position, required, owned }: RelationConfig): boolean =>
  !!(as || open || min || position || required || owned)

function classify(model: Model, entity: Entity, relation: Relation, config: RelationConfig): void {
  const said = config.part ?? config.owned
  if (relation.kind === 'hasOne') {
    const isRecord = !relation.when && (standsAlone(model, relation) || isOneOff(model, relation))
    relation.part = said ?? (goesWithParent(model, relation) && !isRecord)
    const isAlone = config.part === false || (!relation.when && standsAlone(model, relation))
    relation.listed = !relation.part && isAlone && !asksForEditor(config)
    return
  }
  relation.part = said ?? guessPart(model, entity, relation)
  relation.listed = !relation.part && (config.part === false ? !config.as : !asksForEditor(config))
  // Whoever turns a list into its editor expects to go on seeing many rows at once.
  if (relation.listed && relation.editor === 'cards') relation.editor = 'table'
}

/** Tells parts from related records. It changes nothing that a save or the API's reply depends on. */
export function classifyChildren(model: Model, entity: Entity, configOf: ConfigOf): void {
  for (const relation of entity.relations) {
    const config = configOf(entity.name, relation.name)
    if (relation.kind === 'hasMany' || relation.kind === 'hasOne') classify(model, entity, relation, config)
    const open = config.open ?? (config.as ? true : undefined)
    if (open !== undefined) relation.starts = open ? 'open' : 'closed'
  }
}
