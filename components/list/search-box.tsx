import { clsx } from 'clsx'
import { Search } from 'lucide-react'
import { useEffect, useRef, type ReactNode } from 'react'
import { inputStyles } from '@/components/ui/input-styles'
import { Kbd } from '@/components/ui/kbd'
import { inSentence } from '@/components/ui/wording'
import { useList } from './list-context'

const pause = 120

const searchInAddress = (): string => new URLSearchParams(location.search).get('q') ?? ''

/** The input is uncontrolled, so that typing renders nothing and a slow reply cannot undo a key press. */
export function SearchBox(): ReactNode {
  const { entity, query, change } = useList()
  const q = query.get('q') ?? ''
  const input = useRef<HTMLInputElement>(null)
  const timer = useRef<number>(undefined)

  function cancel(): void {
    clearTimeout(timer.current)
    timer.current = undefined
  }

  function search(): void {
    cancel()
    const text = input.current?.value.trim() ?? ''
    const earlier = searchInAddress()
    // Refining a search replaces it, so that Back does not replay it letter by letter.
    if (text !== earlier) change({ q: text }, { replace: !!earlier && !!text })
  }

  const started = useRef(false)
  useEffect(() => {
    const element = input.current
    if (!element || timer.current !== undefined) return
    const differs = element.value.trim() !== searchInAddress()
    // Before the first run, a difference is text typed while the script was loading.
    if (differs && !started.current && document.activeElement === element)
      timer.current = window.setTimeout(search)
    else if (differs) element.value = searchInAddress()
    started.current = true
  })

  useEffect(() => {
    const focusOnSlash = (event: KeyboardEvent): void => {
      const typing =
        event.target instanceof Element && event.target.closest('input, textarea, select, [role=dialog]')
      if (event.key !== '/' || event.ctrlKey || event.metaKey || typing) return
      event.preventDefault()
      input.current?.focus()
      input.current?.select()
    }
    addEventListener('keydown', focusOnSlash)
    addEventListener('popstate', cancel)
    return () => {
      removeEventListener('keydown', focusOnSlash)
      removeEventListener('popstate', cancel)
      cancel()
    }
  }, [])

  const label = `Search ${inSentence(entity.plural)}`
  return (
    <div role="search" className="min-w-28 max-sm:flex-1 sm:w-56 xl:w-72">
      <label className={clsx(inputStyles(), 'flex cursor-text items-center gap-2')}>
        <Search className="text-faint" />
        <input
          ref={input}
          type="search"
          aria-label={label}
          placeholder={`${label}…`}
          autoComplete="off"
          spellCheck={false}
          defaultValue={q}
          className="peer h-full min-w-0 flex-1 outline-none"
          onChange={() => {
            cancel()
            timer.current = window.setTimeout(search, pause)
          }}
          onKeyDown={(event) => event.key === 'Enter' && search()}
          onBlur={search}
        />
        <Kbd
          aria-hidden
          className="text-faint peer-not-placeholder-shown:hidden peer-focus:hidden max-sm:hidden"
        >
          /
        </Kbd>
      </label>
    </div>
  )
}
