import type { User } from '@/lib/model/wire/accounts'
import type { Settable } from '../events'
import type * as Plain from '../types'
import type { ListenersOf, ScopeOf, Unsaved } from './listeners'
import type {
  ColumnPath,
  FieldName,
  IfKnown,
  MemberName,
  Narrowed,
  RecordOf,
  RelationsOf,
  SortOf,
  SourcePath,
  ToOneName,
  Unchecked,
  ValuesOf,
  WhereOf,
} from './names'

type ByField<E, Setting> = IfKnown<E, { [Name in FieldName<E>]?: Setting }, Record<string, Setting>>

type WhenOf<E> = IfKnown<
  E,
  { [Name in keyof ValuesOf<E>]?: ValuesOf<E>[Name] | ValuesOf<E>[Name][] },
  Record<string, Unchecked>
>

export type FieldConfig<E = Unchecked> = Narrowed<
  Plain.FieldConfig,
  { when?: WhenOf<E>; slugFrom?: FieldName<E>[] }
>

type ChoiceScope<E> = Narrowed<Plain.RowScope, { values: Unsaved<E>; user: User }>

export type RelationConfig<E = Unchecked, Target = Unchecked> = Narrowed<
  Plain.RelationConfig,
  {
    when?: WhenOf<E>
    position?: FieldName<Target> | false
    sort?: SortOf<Target>
    columns?: MemberName<Target>[]
    copy?: ByField<E, FieldName<Target>>
    choices?: {
      where?: WhereOf<Target> | ((scope: ChoiceScope<E>) => WhereOf<Target>)
      sort?: SortOf<Target>
      search?: ColumnPath<Target>[]
    }
  }
>

export type ComputedConfig<E = Unchecked> = Narrowed<
  Plain.ComputedConfig,
  { from: SourcePath<E>[]; value(record: RecordOf<E>): Settable }
>

type Run = Plain.ActionConfig['run']

export type ActionConfig<E = Unchecked> = Narrowed<
  Plain.ActionConfig,
  {
    when?: WhenOf<E>
    run(scope: Narrowed<Parameters<Run>[0], ScopeOf<E> & { values: ValuesOf<E> }>): ReturnType<Run>
  }
>

export type SectionConfig<E = Unchecked> = Narrowed<Plain.SectionConfig, { fields: MemberName<E>[] }>

type RowPermissionOf<E> = boolean | string[] | WhereOf<E> | ((scope: { user: User }) => boolean | WhereOf<E>)

interface StampsOf<E> {
  created?: FieldName<E> | false
  updated?: FieldName<E> | false
}

/** An entity's settings. Name the entity, as in `EntityConfig<'Order'>`, to have its names checked. */
export type EntityConfig<E = Unchecked> = Narrowed<
  Plain.EntityConfig,
  {
    extends?: Fragment | Fragment[]
    list?: Narrowed<
      NonNullable<Plain.EntityConfig['list']>,
      { columns?: ColumnPath<E>[]; search?: (ColumnPath<E> | SourcePath<E>)[]; sort?: SortOf<E> }
    >
    fields?: ByField<E, FieldConfig<E>>
    relations?: IfKnown<
      E,
      { [Name in keyof RelationsOf<E>]?: RelationConfig<E, RelationsOf<E>[Name]> },
      Record<string, RelationConfig>
    >
    computed?: Record<string, ComputedConfig<E>>
    sections?: SectionConfig<E>[]
    actions?: Record<string, ActionConfig<E>>
    on?: ListenersOf<E>
    timestamps?: boolean | (StampsOf<E> & { touch?: ToOneName<E>[] })
    blame?: boolean | Narrowed<Extract<Plain.EntityConfig['blame'], object>, StampsOf<E>>
    address?: FieldName<E>
    version?: FieldName<E>
    softDelete?: FieldName<E> | false
    access?: { [Operation in keyof NonNullable<Plain.EntityConfig['access']>]?: RowPermissionOf<E> }
  }
>

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- Only an interface may refer back to the type above.
interface Fragment extends EntityConfig {}
