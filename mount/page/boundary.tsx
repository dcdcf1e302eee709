import { Component, type ReactNode } from 'react'

interface Props {
  fallback: ReactNode
  /** A change of it gives the children another try. */
  attempt?: unknown
  children: ReactNode
}

interface State {
  failed: boolean
  attempt?: unknown
}

export class Boundary extends Component<Props, State> {
  override state: State = { failed: false, attempt: this.props.attempt }

  static getDerivedStateFromError(): Partial<State> {
    return { failed: true }
  }

  static getDerivedStateFromProps({ attempt }: Props, state: State): State | null {
    return attempt === state.attempt ? null : { failed: false, attempt }
  }

  override render(): ReactNode {
    return this.state.failed ? this.props.fallback : this.props.children
  }
}
