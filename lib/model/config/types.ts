import type { Widget } from '@/lib/model/entities/types'
import type { Where } from '@/lib/model/schema/query'
import type { ValueType } from '@/lib/model/values/column'
import type { User } from '@/lib/model/wire/accounts'
import type { Change } from '@/lib/model/wire/change'
import type { Scalar, Value, Values } from '@/lib/model/wire/values'
import type { CustomConfig } from './custom'
import type { DashboardConfig } from './dashboard'
import type { Listeners, SaveScope, Settable } from './events'
import type { FileConfig, FilesConfig } from './files'
import type { HashFunction, HashName } from './secrets'
import type { BadgeColours, BrandConfig } from './look'
import type { SignInConfig } from './sign-in'

/** A row as a choice filter sees it: unsaved values in wire form, with `null` for whatever is not set. */
export interface RowScope {
  values: Values
  /** The row that this one is nested in. On the row's own page, it is the stored row that owns it. */
  parent?: RowScope
}

export type ChoiceFilter = Where | ((scope: RowScope & { user: User }) => Where)

/** Holds when every named field of the row has the value, or one of the values, given. */
export type When = Record<string, Scalar | null | (Scalar | null)[]>

/** A zod schema, or any other that follows Standard Schema. It only checks: its output is not stored. */
export interface Validator {
  '~standard': { validate(value: unknown): Validation | Promise<Validation> }
}

interface Validation {
  issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[]
}

/** Who may: everyone or no one, the roles listed, or whoever the function accepts. */
export type Permission = boolean | string[] | ((scope: { user: User }) => boolean)

/** As `Permission`, but a filter allows just the rows that it matches. */
export type RowPermission = boolean | string[] | Where | ((scope: { user: User }) => boolean | Where)

export type BaseRole = 'admin' | 'editor' | 'viewer'

interface MemberConfig {
  access?: { read?: Permission; write?: Permission }
  label?: string
  help?: string
  hidden?: boolean
  readOnly?: boolean
  required?: boolean
  when?: When
}

/** A zone's name, such as `Europe/Paris`, or `none` to show and take times as they are stored. */
export type StoredTimeZone = 'UTC' | 'none' | (string & {})

export interface FieldConfig extends MemberConfig {
  widget?: Widget
  /** The export of `inlay.ui.tsx` that edits it. */
  input?: string
  /** The export of `inlay.ui.tsx` that shows it in lists. */
  cell?: string
  /** Makes a text column hold the path of an uploaded file. */
  file?: boolean | FileConfig
  /** `false` also shows the secrets inside Json. */
  secret?: boolean
  /** Hashes a typed password. `false` stores it as typed. Unset, forms lock a column that is named like one. */
  hash?: HashName | HashFunction | false
  /** With a `hash` function: whether a value is a finished hash, to be stored as it is. */
  isHash?: (value: string) => boolean
  /** `reveal` takes the place of `secrets.reveal`. */
  access?: MemberConfig['access'] & { reveal?: Permission }
  /** For a date and time that is stored with no zone, in place of the config's own `storedTimeZone`. */
  storedTimeZone?: StoredTimeZone
  default?: Value | ((scope: { user: User }) => Settable)
  /** Checks each new value but `null`, in wire form. */
  validate?: Validator
  /** Makes this field a slug of these fields, filled in whenever it is empty. */
  slugFrom?: string[]
  /** Makes the slug anew whenever those fields change. */
  slugFollows?: boolean
  /** The colours of an enum's or the choices' badges, in place of those that their meanings suggest. */
  colours?: BadgeColours
  /** Fixed choices: plain values, a map of value to label, or both spelt out. */
  choices?: (string | number | { value: string | number; label: string })[] | Record<string, string>
}

export interface RelationConfig extends MemberConfig {
  as?: 'table' | 'cards' | 'chips' | 'picker' | 'embedded'
  open?: boolean
  /** Whether removing a row deletes it. */
  owned?: boolean
  /** `true`: the rows are edited inline, and Duplicate copies them. `false`: they are listed as related records. */
  part?: boolean
  /** `false` turns off a position field that Inlay would infer. */
  position?: string | false
  sort?: string
  columns?: string[]
  min?: number
  max?: number
  symmetric?: boolean
  tree?: boolean
  /** This row's fields that a pick fills, each with the picked row's field: `{ unitPrice: 'price' }`. */
  copy?: Record<string, string>
  choices?: { where?: ChoiceFilter; sort?: string; search?: string[] }
  /**
   * Declares a relation that the schema lacks: rows of `entity` whose `type` field holds `value` (this
   * entity's name, unless given) and whose `id` field holds this row's key.
   */
  polymorphic?: { entity: string; type: string; id: string; value?: string }
}

/** A record with the related rows that were asked for: a list for a to-many, a row or `null` for a to-one. */
export interface Loaded {
  [name: string]: Value | Loaded | Loaded[]
}

interface PlainFieldConfig extends Pick<FieldConfig, 'label' | 'help' | 'widget' | 'choices' | 'colours'> {
  /** `string` unless given. */
  type?: Exclude<ValueType, 'enum' | 'bytes'>
}

export interface ComputedConfig extends PlainFieldConfig, Pick<FieldConfig, 'hidden' | 'cell'> {
  access?: { read?: Permission }
  /** The fields that `value` reads, such as `price` or `items.quantity`. They are read for a whole page at once. */
  from: string[]
  value(record: Loaded): Settable
}

export interface InputConfig extends PlainFieldConfig, Pick<FieldConfig, 'required' | 'validate' | 'input'> {
  default?: Value
}

export interface ActionConfig {
  label?: string
  /** A question to ask first. */
  confirm?: string
  input?: Record<string, InputConfig>
  when?: When
  /** `false` offers it on one record only. */
  bulk?: boolean
  access?: Permission
  /** Runs once for each record. What it returns is saved, and may set read-only fields. */
  run(
    scope: SaveScope & { key: string; values: Values; input: Values },
  ): Change | undefined | Promise<Change | undefined>
}

export interface SectionConfig {
  title?: string
  help?: string
  /** Sections with the same tab share it. */
  tab?: string
  /** Fields, relations and computed fields. */
  fields: string[]
}

export interface EntityConfig {
  /** Fragments that this entity starts from. Its own settings win; listeners and validators add up. */
  extends?: EntityConfig | EntityConfig[]
  /** A record's label, as a template: `'{firstName} {lastName}'`, `'{album.title}: {track}'`. */
  label?: string
  title?: string
  plural?: string
  help?: string
  group?: string
  /** Whether it is among the entities that lead the sidebar and the home page. */
  main?: boolean
  /** A name from lucide.dev/icons. `false` turns off the one that Inlay would guess. */
  icon?: string | false
  hidden?: boolean
  list?: { columns?: string[]; search?: string[]; sort?: string }
  fields?: Record<string, FieldConfig>
  relations?: Record<string, RelationConfig>
  computed?: Record<string, ComputedConfig>
  /** Whatever no section names follows the last one. */
  sections?: SectionConfig[]
  /** Checks a whole record, with its own inline rows under their relations' names, as it would be stored. */
  validate?: Validator | Validator[]
  actions?: Record<string, ActionConfig>
  /** Components of `inlay.ui.tsx` that stand below a record's form. */
  panels?: Record<string, CustomConfig>
  on?: Listeners
  /** `true` means `createdAt` and `updatedAt`. `touch` names the parents that a change to this row updates. */
  timestamps?: boolean | { created?: string | false; updated?: string | false; touch?: string[] }
  /** `true` means `createdBy` and `updatedBy`, which get the user's email unless `value` says otherwise. */
  blame?: boolean | { created?: string | false; updated?: string | false; value?: (user: User) => Value }
  /** A unique text field, such as a slug, to use in a record's address. */
  address?: string
  /** A whole number that is checked and raised at each update. */
  version?: string
  /**
   * A nullable DateTime, or a Boolean, that a delete sets in place of removing the row. `false` stops Inlay from
   * taking a field such as `deletedAt` for one.
   */
  softDelete?: string | false
  /** Narrows what a user's role allows. */
  access?: Partial<Record<'read' | 'create' | 'update' | 'delete', RowPermission>>
}

export interface Limits {
  /** Rows in a page. */
  pageRows: number
  /** Size, rows and depth of a change. */
  changeBytes: number
  changeRows: number
  changeDepth: number
  /** The file of an import, and what an XLSX file holds once unzipped. */
  importBytes: number
  importUnzippedBytes: number
  /** One file in a file field. */
  uploadBytes: number
  /** How long one statement may run. */
  querySeconds: number
  /** Records in one bulk edit, delete or action. */
  bulkRows: number
  /** How long one listener, validator or action may take. */
  listenerSeconds: number
  /** How long `signIn.user` may take. */
  signInSeconds: number
  /** The rows and links, and the values, that history keeps of one save. A larger one cannot be undone. */
  historyRows: number
  historyBytes: number
}

export interface Config {
  title?: string
  brand?: BrandConfig
  /** The zone of every date and time that is stored with none. UTC unless given, as in Prisma. */
  storedTimeZone?: StoredTimeZone
  /** The entities to serve. All others are withheld from everyone. */
  only?: string[]
  entities?: Record<string, EntityConfig>
  /** The home page, in place of a count of each entity. */
  dashboard?: DashboardConfig
  /** Pages that components of `inlay.ui.tsx` fill. */
  pages?: Record<string, CustomConfig>
  /** Listeners for every entity. */
  on?: Listeners
  /** More roles, each with the built-in role whose rights it starts from. */
  roles?: Record<string, BaseRole>
  signIn?: SignInConfig
  secrets?: {
    /** Who may reveal a secret other than a password's hash. Nobody, unless given. */
    reveal?: Permission
    /** `false` shows the text under secret-named keys of Json values. */
    inJson?: boolean
  }
  files?: FilesConfig
  limits?: Partial<Limits>
}
