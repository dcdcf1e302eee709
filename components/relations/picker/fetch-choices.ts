import { request } from '@/components/api/request'
import type { ChoicesPage, ChoicesRequest } from '@/lib/model/wire/choices'
import type { ChoiceSource } from './props'

export function fetchChoices(
  { entity, relation, scope }: ChoiceSource,
  search: Pick<ChoicesRequest, 'q' | 'after' | 'labels'>,
  signal?: AbortSignal,
): Promise<ChoicesPage> {
  return request(`/api/choices/${entity}/${relation}`, { body: { ...scope?.(), ...search }, signal })
}
