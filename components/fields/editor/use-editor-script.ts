import { useEffect, useRef, useState, type ComponentProps, type RefObject } from 'react'
import { createStore, useStore, type Store } from '@/components/ui/store'

export interface EditorScript<Module> {
  load: () => Promise<Module>
  loaded: Store<Module | null>
}

export const editorScript = <Module>(load: () => Promise<Module>): EditorScript<Module> => ({
  load,
  loaded: createStore<Module | null>(null),
})

interface Handover<Module> {
  /** Until it is there, a text area stands in for the editor. */
  module: Module | null
  failed: boolean
  /** Whether the focus was in the element that an editor replaces. */
  focused: RefObject<boolean>
  /** For an element around both. */
  watch: ComponentProps<'div'>
}

/** Fetches an editor's script, and says when the editor can take over from its stand-in. */
export function useEditorScript<Module>(
  { load, loaded }: EditorScript<Module>,
  wanted: boolean,
): Handover<Module> {
  const module = useStore(loaded)
  const [failed, setFailed] = useState(false)
  // Removing a text area would drop the word that an input method is still composing in it.
  const [composing, setComposing] = useState(false)
  const focused = useRef(false)
  const around = useRef<HTMLDivElement>(null)
  useEffect(() => {
    // The focus may have come before the page's script did.
    focused.current = !!around.current?.contains(document.activeElement)
  }, [])
  useEffect(() => {
    if (wanted) load().then(loaded.set, () => setFailed(true))
  }, [load, loaded, wanted])
  return {
    module: wanted && !composing ? module : null,
    failed,
    focused,
    watch: {
      ref: around,
      onFocus: () => void (focused.current = true),
      onBlur: () => void (focused.current = false),
      onCompositionStart: () => setComposing(!module),
      onCompositionEnd: () => setComposing(false),
    },
  }
}
