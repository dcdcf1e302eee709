import { useModel } from '@/components/shell/model-context'
import { getEntity, getRelation, targetOf } from '@/lib/model/entities/lookup'
import type { Entity } from '@/lib/model/entities/types'
import type { ChoiceSource } from './props'

/** The entity whose rows a picker offers. */
export function useTarget({ entity, relation }: ChoiceSource): Entity {
  const model = useModel()
  return targetOf(model, getRelation(getEntity(model, entity), relation))
}
