import { entityOf } from '@/components/form/draft/cells'
import { farScope, linkScope, unsavedChoices } from '@/components/form/draft/scope'
import { createRelated, join, link } from '@/components/form/session/row-actions'
import type { Session } from '@/components/form/session/session'
import { findRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity, Model, Relation } from '@/lib/model/entities/types'
import { placeOfList, type ListProps } from './list-props'
import type { MultiPickerProps } from './picker/props'

type Source = Pick<MultiPickerProps, 'entity' | 'relation' | 'scope' | 'extras' | 'onPick' | 'onCreate'>

/** The entity whose rows are picked for a list: the far side of a join, or else its own. */
export function pickedEntity(model: Model, relation: Relation): Entity {
  const target = targetOf(model, relation)
  const far = relation.far === undefined ? undefined : findRelation(target, relation.far)
  return far ? targetOf(model, far) : target
}

/** Wires a picker to add rows to a list: by a new join row, or by linking an existing row. */
export function listSource(session: Session, props: ListProps): Source {
  const { id, relation } = props
  const { far, kind } = relation
  const list = placeOfList(props)
  const picked = pickedEntity(session.model, relation)
  const creatable = !picked.cannot.create && (!!far || kind === 'manyToMany')
  const onCreate = creatable ? (text: string) => createRelated(session, list, text) : undefined
  if (far) {
    return {
      entity: relation.target,
      relation: far,
      scope: () => farScope(session, list),
      extras: () => unsavedChoices(session, picked.name, id),
      onPick: (choice) => join(session, list, far, choice),
      onCreate,
    }
  }
  return {
    entity: entityOf(session, id).name,
    relation: relation.name,
    scope: () => linkScope(session, list),
    onPick: (choice) => link(session, list, choice),
    onCreate,
  }
}
