const prefix = 'inlay.draft.1:'

// A browser may forbid storage altogether, or have no room left. The form works without it.

export function readDraft(name: string): string | null {
  try {
    return sessionStorage.getItem(prefix + name)
  } catch {
    return null
  }
}

/** Without `text`, removes it. So does a failure, which must not leave an older draft to be restored. */
export function writeDraft(name: string, text?: string): boolean {
  try {
    sessionStorage.removeItem(prefix + name)
    if (text !== undefined) sessionStorage.setItem(prefix + name, text)
    return true
  } catch {
    return false
  }
}

export function removeAllDrafts(): void {
  try {
    for (const key of Object.keys(sessionStorage)) if (key.startsWith(prefix)) sessionStorage.removeItem(key)
  } catch {
    return
  }
}
