import type { Form, FormField } from 'inlay-admin/ui'
import { createContext } from 'react'

/** One row of an open form, as the user's components may know it. It keeps the form's script out of a list's. */
export interface FormLink {
  subscribe: (listener: () => void) => () => void
  /** These two give the same object until something in it changes. */
  field: (name: string) => FormField | undefined
  form: () => Form
  /** Another after each save. */
  lastSave: () => object | undefined
}

export const FormLinkContext = createContext<FormLink | undefined>(undefined)
