/** How a local run stands with its config and schema. */
export interface ReloadStatus {
  /** Raised each time that a change takes effect. */
  version: number
  /** Why the last change did not. */
  problem?: string
}
