import type { Client, Events, Settable } from '../events'
import type {
  EntityName,
  FieldName,
  IfDeclared,
  IfKnown,
  MemberName,
  Narrowed,
  ToOneName,
  ValuesOf,
} from './names'

/** Before a row is written, any field may still be unset. */
export type Unsaved<E> = IfKnown<E, { [Name in keyof ValuesOf<E>]: ValuesOf<E>[Name] | null }, ValuesOf<E>>

export interface ScopeOf<E> {
  db: IfDeclared<Record<Uncapitalize<EntityName>, Client[string]>, Client>
  reject(message: string, field?: MemberName<E>): never
}

interface Members<E, Name> extends ScopeOf<E> {
  values: Name extends 'beforeCreate' ? Unsaved<E> : ValuesOf<E>
  changed: IfKnown<E, Partial<ValuesOf<E>>, ValuesOf<E>>
  touch(relation: ToOneName<E>): void
  set(values: { [Field in FieldName<E>]?: Settable }): void
  set(field: FieldName<E>, value: Settable): void
}

type EventOf<E, Name extends keyof Events> = Narrowed<
  Events[Name],
  Pick<Members<E, Name>, keyof Members<E, Name> & keyof Events[Name]> &
    (Events[Name] extends { old: object } ? { old: ValuesOf<E> } : unknown)
>

/** Declared as a method, so that a listener written for any entity fits a known one. */
type ListenerOf<E, Name extends keyof Events> = { listen(event: EventOf<E, Name>): unknown }['listen']

export type ListenersOf<E> = { [Name in keyof Events]?: ListenerOf<E, Name> | ListenerOf<E, Name>[] }
