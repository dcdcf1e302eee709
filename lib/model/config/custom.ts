import type { Permission } from './types'

/** `inlay.ui.tsx`, ready for the browser. It is plain JSON, so that a build can write it to a file. */
export interface UiBundle {
  /** The file, as the user would write it. */
  label: string
  /** What it exports. */
  names: string[]
  script: string
  style?: string
  /** Of the script and the style. */
  hash: string
}

/** A whole page, or a panel on a record. */
export interface CustomConfig {
  /** The name of an export of `inlay.ui.tsx`. */
  component: string
  title?: string
  /** Who is shown it. What it reads or writes through the API follows the user's own rights. */
  access?: Permission
}

export interface CustomWidget {
  type?: 'custom'
  /** The name of an export of `inlay.ui.tsx`. */
  component: string
  label?: string
  help?: string
  access?: Permission
}

export const isCustomWidget = (widget: object): widget is CustomWidget => 'component' in widget
