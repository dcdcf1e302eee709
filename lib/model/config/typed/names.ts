import type { Values } from '@/lib/model/wire/values'
import type { Loaded } from '../types'

/** `.inlay/schema.d.ts` adds the project's entities to this. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface can be added to from outside.
export interface Register {}

/** The project's entities, once `.inlay/schema.d.ts` has declared them. */
type Entities = Register extends { entities: infer Declared } ? Declared : Record<never, never>

/** Stands for an entity, or a name, that is not known. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- A fragment has to fit entities whose names are known.
export type Unchecked = any

export type EntityName = keyof Entities & string

/** `Checked` for a declared entity. With no entity given, or no declarations, `Loose`. */
export type IfKnown<E, Checked, Loose = Unchecked> = 0 extends 1 & E
  ? Loose
  : [E] extends [EntityName]
    ? Checked
    : Loose

export type IfDeclared<Checked, Loose> = [EntityName] extends [never] ? Loose : Checked

/** `T` with some of its settings given narrower types. */
export type Narrowed<T, Settings> = Omit<T, keyof Settings> & Settings

type Part<E, Name> = E extends EntityName ? Entities[E][Name & keyof Entities[E]] : never
type ToOne<E> = Part<E, 'toOne'>
type ToMany<E> = Part<E, 'toMany'>
type Own<E> = keyof Part<E, 'values'> & string

export type RelationsOf<E> = ToOne<E> & ToMany<E>
type Stored<E> = Own<E> | (keyof RelationsOf<E> & string)
type Member<E> = Stored<E> | (Part<E, 'computed'> & string)

type Links<E, Through> = Through extends 'toOne' ? ToOne<E> : RelationsOf<E>

/** Followed through as many relations as `Depth` is long. What comes after is left to the check at start-up. */
type Paths<E, Through, Depth> = {
  [Name in keyof Links<E, Through> & string]: `${Name}.${Depth extends [unknown, ...infer Rest]
    ? Stored<Links<E, Through>[Name]> | Paths<Links<E, Through>[Name], Through, Rest>
    : string}`
}[keyof Links<E, Through> & string]

/** No text is one. It keeps a set of names from being `never`, which not even a fragment would fit. */
type NoName = string & { name: never }

export type ValuesOf<E> = IfKnown<E, Part<E, 'values'>, Values>
export type FieldName<E> = IfKnown<E, Own<E>>
export type ToOneName<E> = IfKnown<E, (keyof ToOne<E> & string) | NoName>
export type MemberName<E> = IfKnown<E, Member<E>>
export type ColumnPath<E> = IfKnown<E, Member<E> | Paths<E, 'toOne', [1, 1]>>
export type SourcePath<E> = IfKnown<E, Own<E> | Paths<E, 'any', [1]>>

type SortTerm<E> = `${'' | '-'}${Stored<E> | Paths<E, 'toOne', [1]>}`
export type SortOf<E> = IfKnown<E, SortTerm<E> | `${SortTerm<E>},${string}`>

type Tree<E> = Part<E, 'values'> & { [Name in keyof ToOne<E>]: Tree<ToOne<E>[Name]> | null } & {
  [Name in keyof ToMany<E>]: Tree<ToMany<E>[Name]>[]
}

/** A record with its related rows. Only what `from` names is there when a computed field reads it. */
export type RecordOf<E> = IfKnown<E, Tree<E>, Loaded>

type Conditions<E> = { [Name in Own<E>]?: unknown } & {
  [Name in keyof ToOne<E>]?:
    | Conditions<ToOne<E>[Name]>
    | { is?: Conditions<ToOne<E>[Name]> | null; isNot?: Conditions<ToOne<E>[Name]> | null }
    | null
} & {
  [Name in keyof ToMany<E>]?: { [Quantifier in 'some' | 'every' | 'none']?: Conditions<ToMany<E>[Name]> }
} & { [Logic in 'AND' | 'OR' | 'NOT']?: Conditions<E> | Conditions<E>[] }

/** A Prisma filter whose names are checked. */
export type WhereOf<E> = IfKnown<E, Conditions<E>, Record<string, Unchecked>>
