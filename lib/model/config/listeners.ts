import type { Events, Listener, Listeners } from './events'

/** Each entity's listeners, in the order that they run. */
export type ListenerTable = Map<string, Listeners[]>

export function listenersIn<Name extends keyof Events>(
  sets: (Listeners | undefined)[],
  name: Name,
): Listener<Name>[] {
  return sets.flatMap((set): Listener<Name>[] => {
    const given: Listener<Name> | Listener<Name>[] | undefined = set?.[name]
    return typeof given === 'function' ? [given] : (given ?? [])
  })
}
