import type { OnDelete } from '@/lib/model/schema/types'
import type { Column } from '@/lib/model/values/column'
import type { CustomPart, UiAddresses } from '@/lib/model/wire/custom'
import type { FileSettings } from '@/lib/model/wire/files'
import type { Scalar, Values } from '@/lib/model/wire/values'

/** Holds when every named field of the row has one of the listed values. */
export type Condition = Record<string, (Scalar | null)[]>

export type Widget = 'text' | 'longText' | 'markdown' | 'richText' | 'email' | 'url' | 'money' | 'colour'

export interface Field extends Column {
  label: string
  /** A value must be there whenever the field applies: it is not nullable, or config demands it. */
  required?: boolean
  /** Inlay fills it in when a new row leaves it out, as with a position. */
  automatic?: boolean
  /** Too large for lists: long text or bytes. */
  bulky?: boolean
  /** Write-only: never read back, listed, searched or logged. */
  secret?: boolean
  /** Json in which the text under a key that is named like a secret is hidden. */
  secretKeys?: boolean
  /** It holds the hash of a password. With no `hash`, forms lock it. */
  password?: boolean
  /** How a typed password is hashed. */
  hash?: 'bcrypt' | 'argon2id' | 'function'
  /** In the browser's copy: this user may ask for the secret. */
  revealable?: boolean
  /** Part of a `belongsTo`, whose picker stands in for it. */
  foreignKey?: boolean
  /** Not shown. The API still reads and writes it. */
  hidden?: boolean
  /** Shown, but no change may set it. */
  readOnly?: boolean
  /** Worked out on the server from other values. It cannot be set, sorted or filtered by. */
  computed?: boolean
  widget?: Widget
  /** The user's own components, by their names in `inlay.ui.tsx`. */
  input?: string
  cell?: string
  /** The value is the path of an uploaded file. */
  file?: FileSettings
  /** The field applies only while this holds. */
  when?: Condition
}

export type RelationKind = 'belongsTo' | 'hasOne' | 'hasMany' | 'manyToMany'

export interface Relation {
  name: string
  label: string
  help?: string
  /** A `belongsTo` holds the foreign key; a `hasOne` or `hasMany` is at its other end. */
  kind: RelationKind
  target: string
  /** The same relation as the target sees it. A `hasOne` or `hasMany` always has one. */
  inverse: string | null
  /** Related rows agree on these columns, pair by pair. For a `manyToMany`, the two primary keys. */
  fields: string[]
  targetFields: string[]
  /** On a polymorphic `belongsTo`, which the database knows nothing of: what its own row holds besides. */
  constants?: Values
  /** Whether a to-one must have a row whenever it applies. */
  required?: boolean
  /** On a `belongsTo`: what happens to this row when its target is deleted. */
  onDelete?: OnDelete
  /** To a save, the related rows are this record's own: removing one deletes it. */
  owned?: boolean
  /** To the screens, the related rows have no life outside this record: they are edited in it, and copied with it. */
  part?: boolean
  /** Related records, which a form shows as a list until its editor is asked for. On a `hasOne`, as a link. */
  listed?: boolean
  /** How a form first shows the section, where the config says. */
  starts?: 'open' | 'closed'
  /** Only in a form's model, where an embedded `belongsTo` is given as a `hasOne`. */
  holdsKey?: boolean
  /** What removing a related row does. With `none`, the row needs a parent and can only move elsewhere. */
  removal: 'delete' | 'unlink' | 'none'
  /** `chips` on a `hasMany` means a join entity with nothing but its `far` side to fill in. */
  editor: 'picker' | 'embedded' | 'table' | 'cards' | 'chips'
  /** The API sends the rows with the record. Otherwise it only counts them. */
  open?: boolean
  /** On a `hasMany`: the target's `belongsTo` that leads to the far side, so several can be picked at once. */
  far?: string
  /** A far row can be joined only once. */
  farUnique?: boolean
  /** On a `hasMany`: the target's field that keeps the order of the rows. */
  position?: string
  /** How related rows are sorted, as in `?sort=`. */
  sort?: string
  /** The target's fields and relations that inline rows show, in order. Unset, they show all that fit. */
  columns?: string[]
  min?: number
  max?: number
  symmetric?: boolean
  /** On a `belongsTo`: this row's fields that a pick fills, each with the target's field to copy. */
  copy?: Record<string, string>
  /** On a `belongsTo`: `only` withholds its target, so its foreign key is edited as a plain value. */
  withheld?: boolean
  /** The allowed choices depend on other values in the form, so a pick can go stale. */
  dependent?: boolean
  hidden?: boolean
  readOnly?: boolean
  /** The relation applies only while this holds. */
  when?: Condition
}

/** Literal text, or the path to a field or to a `belongsTo`, whose own label is used. */
export type LabelPart = string | string[]

export interface Section {
  title?: string
  help?: string
  tab?: string
  /** Names of fields, relations and computed fields. */
  members: string[]
}

export interface Action {
  name: string
  label: string
  confirm?: string
  input: Field[]
  /** It can be run only on records for which this holds. */
  when?: Condition
  bulk?: boolean
}

/** The elements of an SVG of 24 by 24, each with its attributes. */
export type IconShape = [element: string, attributes: Record<string, string>][]

export interface Entity {
  name: string
  /** Singular and plural, as people write them: "Invoice line", "Invoice lines". */
  title: string
  plural: string
  help?: string
  icon?: IconShape
  /** The heading that it stands under in the sidebar. */
  group?: string
  /** Left out of the sidebar. */
  hidden?: boolean
  /** A join entity or a part: it is mostly reached through another record. */
  minor?: boolean
  /** How central it is to the schema. The heaviest lead the sidebar, and one that weighs nothing never does. */
  weight?: number
  /** The config puts it among those that lead. */
  main?: boolean
  view?: boolean
  /** A table with no key, whose rows are reached through the one that it inherits from. */
  heir?: boolean
  /** The fields that identify a row. Empty for a view that has none: its rows cannot be opened. */
  key: string[]
  /** Every set of fields that must be unique, the key included. */
  uniques: string[][]
  fields: Field[]
  relations: Relation[]
  /** Names of the fields, computed fields and relations in the order that a form shows them, without foreign key columns. */
  order: string[]
  /** The form's layout, where config gives one. Together the sections hold all of `order`. */
  sections?: Section[]
  /** Their values come with a record, an inline row, or a list that has them as columns. */
  computed: Field[]
  actions: Action[]
  /** In the browser's copy: the user's own panels. */
  panels?: CustomPart[]
  /** The unique field that stands for the key in a record's address. */
  address?: string
  /** The field whose value as loaded belongs in the `base` of every update. */
  version?: string
  /** The field that config's `timestamps` fills in a new row. `creationTime` also guesses one. */
  created?: string
  label: LabelPart[]
  /** Set on a guessed label: what a row goes by, in turn, when the first value of the one before is empty. */
  labelFallbacks?: LabelPart[][]
  /** A column is a field, a relation, or a path through to-one relations such as `customer.name`. */
  list: {
    columns: string[]
    search: string[]
    sort: string
    /** The time by which the browser puts the newest first, unless there is a `sort`. */
    newest?: string
  }
  /** The dashboard's filters, which a list takes as `where.is`. */
  filters?: { name: string; label: string }[]
  /** The `belongsTo` that makes the rows a tree. */
  tree?: string
  /**
   * The field that marks a row as deleted. A delete sets it, and such rows are left out, unless it is only
   * `guessed` from its name: then they are merely marked. A `flag` is a Boolean, and any other a moment. Where a
   * table has one of each, the `twin` is set and cleared with it.
   */
  softDelete?: { field: string; flag?: boolean; guessed?: boolean; twin?: string }
  /** The field that decides a row's subtype. */
  discriminator?: string
  /** The user may see only some of the rows. */
  partial?: boolean
  /** The table has columns that Inlay cannot read. */
  opaque?: boolean
  /** Says what cannot be done because the table cannot roll back, if it cannot. */
  noRollback?: string
  /** For each operation that is not possible, the reason. */
  cannot: { create?: string; update?: string; delete?: string }
}

/** Schema and config resolved into plain data, which the server and the browser both work from. */
export interface Model {
  title: string
  readOnly: boolean
  /** In the browser's copy: the most rows of a save that can be undone. */
  historyRows?: number
  /** In the browser's copy: the user's own components, and the pages that they fill. */
  ui?: UiAddresses
  pages?: CustomPart[]
  entities: Entity[]
}
