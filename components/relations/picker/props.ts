import type { ReactNode } from 'react'
import type { ControlProps } from '@/components/fields/props'
import type { Choice, ChoicesRequest } from '@/lib/model/wire/choices'
import type { RowLink } from '@/lib/model/wire/rows'

/** The unsaved form's part of a request for choices. */
export type ChoicesScope = Omit<ChoicesRequest, 'q' | 'after' | 'limit' | 'labels'>

/** Where choices come from. The functions are called when needed, so they need not be stable. */
export interface ChoiceSource {
  /** The entity that has the relation, and the relation's name. */
  entity: string
  relation: string
  scope?: () => ChoicesScope
  /** Choices that the server cannot know, such as unsaved rows. They come first, and back as they are. */
  extras?: () => Choice[]
}

interface PickerProps extends ChoiceSource, ControlProps {
  placeholder?: string
  /** Offers to create a row. Gets what was typed, which may be nothing. */
  onCreate?: (text: string) => void
}

export interface RelationPickerProps extends PickerProps {
  value: RowLink | null
  /** Not called when the current row is picked again. */
  onChange: (choice: Choice | null) => void
  /** A required relation cannot be cleared. */
  required?: boolean
  /** Where the current row opens. */
  href?: string
}

export interface MultiPickerProps extends PickerProps {
  /** The rows that show as picked. Leave it empty, and use `exclude`, to take picked rows off the list. */
  value: RowLink[]
  onPick: (choice: Choice) => void
  /** Called when a picked row is picked again. Without it, that is one more `onPick`. */
  onUnpick?: (key: string) => void
  /** Chips, shown in the box before the input. */
  children?: ReactNode
}
