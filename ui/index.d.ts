// What `inlay.ui.tsx` may import. The panel supplies all of it in the browser, from components/custom/kit.ts.
import type { ComponentProps, ReactNode } from 'react'

export type Scalar = string | number | boolean

/** In wire form: BigInt, Decimal, dates and Json are text. */
export type Value = Scalar | Scalar[] | null

export interface FieldInfo {
  name: string
  label: string
  help?: string
  /** `string`, `int`, `bigint`, `float`, `decimal`, `boolean`, `instant`, `date`, `time`, `json` or `enum`. */
  type: string
  list?: boolean
  nullable?: boolean
  required?: boolean
  options?: { value: string | number; label: string }[]
}

/** Ties an element to its label and its error, and to the keys of a table. */
export interface Control {
  id?: string
  disabled?: boolean
  autoFocus?: boolean
  'data-control': ''
  'aria-label'?: string
  'aria-describedby'?: string
  'aria-invalid'?: true
}

export interface InputProps<V extends Value = Value> {
  /** `null` when empty. */
  value: V | null
  /** Call it at each edit. It also takes text that does not parse, which the form then reports. */
  onChange: (value: V | string | null) => void
  field: FieldInfo
  /** What is stored, if the row is. */
  original?: V | null
  isNew: boolean
  disabled: boolean
  invalid: boolean
  /** It fills a cell of a table. */
  compact: boolean
  /** Spread it on the element that takes the focus. Without that, the first text box or select gets it. */
  control: Control
  /** Inlay's own input for the field, to put something around. */
  defaultInput: ReactNode
}

/** A row as the API gives it. */
export interface Row {
  key: string
  label: string
  values: Record<string, Value>
  relations: Record<string, unknown>
}

/** What `GET /api/data/{Entity}` gives. */
export interface RowList {
  rows: Row[]
  total: { count: number; exact: boolean }
  next: string | null
}

export interface CellProps<V extends Value = Value> {
  value: V | null
  field: FieldInfo
  /** With the values of the columns that are shown. */
  row: Row
  /** The value as Inlay would show it. */
  defaultCell: ReactNode
}

export interface PanelProps {
  entity: string
  /** Missing until a new record has been saved. */
  recordKey?: string
}

export interface FormField<V extends Value = Value> {
  /** With unsaved edits. */
  value: V | null
  /** Edits it as the user would. It throws if the field is `disabled`. */
  setValue: (value: V | null) => void
  disabled: boolean
  error?: string
}

/**
 * A field of the row that an input is in, or of a panel's record. Nothing outside a record's form, as in a bulk
 * edit, or for a field that the form does not have.
 */
export function useField<V extends Value = Value>(name: string): FormField<V> | undefined

export interface Form {
  entity: string
  recordKey?: string
  /** There are unsaved edits. */
  dirty: boolean
  saving: boolean
  /** As the Save button. */
  save: () => Promise<void>
}

/** Nothing outside a record's form. */
export function useForm(): Form | undefined

export interface ApiError extends Error {
  /** 0 if no reply came. */
  status: number
  errors: { path: (string | number)[]; code: string; message: string }[]
}

/** Calls Inlay's API as the user, at an address such as `/api/data/Order`. It throws an `ApiError`. */
export function api<T = unknown>(
  address: string,
  options?: { method?: 'GET' | 'POST' | 'PATCH' | 'DELETE'; body?: unknown; signal?: AbortSignal },
): Promise<T>

export interface Reading<T> {
  data?: T
  error?: ApiError
  loading: boolean
  reload: () => Promise<void>
}

/** Reads from the API, or with `null` waits. In a form, it reads again after each save. */
export function useApi<T = RowList>(address: string | null): Reading<T>

export function useUser(): { id: string; email: string; name: string; role: string; admin: boolean }

/** It takes the panel's own addresses, such as `/Order/7`, whatever the base path. */
export function useRouter(): { push(address: string): void; replace(address: string): void; refresh(): void }
export function useSearchParams(): URLSearchParams

/** Puts the base path on one of the panel's addresses, for an image or a download. */
export function withBase(address: string): string

export function toast(message: string, tone?: 'success' | 'warning' | 'danger'): void

export type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger'

export function Badge(props: ComponentProps<'span'> & { tone?: Tone }): ReactNode
export function Button(
  props: ComponentProps<'button'> & {
    variant?: 'primary' | 'secondary' | 'ghost' | 'danger'
    size?: 'sm' | 'md'
    busy?: boolean
  },
): ReactNode
export function Checkbox(props: Omit<ComponentProps<'input'>, 'type'>): ReactNode
export function Dialog(props: {
  open: boolean
  onOpenChange: (open: boolean) => void
  title: ReactNode
  description?: ReactNode
  footer?: ReactNode
  size?: 'sm' | 'md' | 'lg'
  children?: ReactNode
}): ReactNode
export function EmptyState(props: {
  title: string
  icon?: ReactNode
  action?: ReactNode
  children?: ReactNode
}): ReactNode
export function Input(props: ComponentProps<'input'> & { compact?: boolean }): ReactNode
export function Link(props: ComponentProps<'a'> & { href: string }): ReactNode
export function Notice(props: {
  tone?: Tone
  title?: ReactNode
  action?: ReactNode
  children?: ReactNode
}): ReactNode
export function Select(props: ComponentProps<'select'>): ReactNode
export function Spinner(props: { className?: string }): ReactNode
export function TextArea(props: ComponentProps<'textarea'> & { compact?: boolean }): ReactNode
