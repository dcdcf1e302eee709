import type { User } from '@/lib/model/wire/accounts'
import type { CustomWidget } from '../custom'
import type * as Widgets from '../dashboard'
import type * as Plain from '../types'
import type { EntityConfig } from './entity'
import type { ListenersOf } from './listeners'
import type {
  ColumnPath,
  EntityName,
  FieldName,
  IfDeclared,
  Narrowed,
  SortOf,
  ToOneName,
  Unchecked,
  WhereOf,
} from './names'

interface About<E> {
  entity: E
  where?: WhereOf<E> | ((scope: { user: User }) => WhereOf<E>)
}

type WidgetOf<E> =
  | Narrowed<Widgets.CountWidget, About<E>>
  | Narrowed<Widgets.SumWidget, About<E> & { sum: FieldName<E> }>
  | Narrowed<Widgets.ChartWidget, About<E> & { by: FieldName<E> | ToOneName<E>; sum?: FieldName<E> }>
  | Narrowed<Widgets.ListWidget, About<E> & { columns?: ColumnPath<E>[]; sort?: SortOf<E> }>

export type WidgetConfig = IfDeclared<{ [E in EntityName]: WidgetOf<E> }[EntityName], Widgets.WidgetConfig>

export type DashboardConfig = Record<string, WidgetConfig | CustomWidget>

/** The config, with the names in it checked against `.inlay/schema.d.ts` where the editor can see that file. */
export type Config = Narrowed<
  Plain.Config,
  {
    only?: IfDeclared<EntityName, string>[]
    entities?: IfDeclared<{ [E in EntityName]?: EntityConfig<E> }, Record<string, EntityConfig>>
    on?: ListenersOf<Unchecked>
    dashboard?: DashboardConfig
  }
>
