import { startTransition } from 'react'
import { addressShown, currentPath } from '@/components/navigation/address-bar'
import { withBase } from '@/components/navigation/base-path'
import type { MoveOptions, Router } from '@/components/navigation/router'
import { viewOf, type View } from '../page/view'
import { enterEntry, markEntry, newId, rememberScroll, takeOverScrolling } from './entries'
import { fetchPage } from './fetch-page'

interface Move {
  address: string
  kind: 'push' | 'replace' | 'return' | 'refresh'
  withFrame?: boolean
  /** That of the entry which is returned to. */
  stay?: string
  /** Where the window goes. By default it stays. */
  scroll?: ScrollToOptions | 'start'
}

/** A view, and the move that led to it. */
export interface Arrival {
  view: View
  move?: Move
}

const here = (): string => currentPath() + location.search

const never = new Promise<never>(() => undefined)

function scrollToStart(): void {
  const target = location.hash && document.getElementById(location.hash.slice(1))
  if (target) target.scrollIntoView()
  else scrollTo(0, 0)
}

/** Moves between screens without loading a document. Every screen is read afresh, by Back and Forward too. */
export class ClientRouter implements Router {
  #view: View
  #rounds = 0
  #stay = newId()
  /** The move that is under way. */
  #move?: Move
  #show: (next: Arrival | Promise<Arrival>) => void = () => undefined

  constructor(
    view: View,
    private readonly assets: string,
  ) {
    this.#view = view
  }

  /** Gives the function that stops it. */
  start(show: (next: Arrival | Promise<Arrival>) => void): () => void {
    // React keeps the old screen, and the caller's transition pending, until a promise given here is settled.
    this.#show = (next) => startTransition(() => show(next))
    markEntry(this.#stay)
    takeOverScrolling()
    const listening = new AbortController()
    // The guard of unsaved work may put its page back on top, and must have had its turn.
    addEventListener('popstate', () => setTimeout(() => this.#traverse()), listening)
    addEventListener(addressShown, () => this.#follow(), listening)
    return () => listening.abort()
  }

  push = (address: string, { scroll = true }: MoveOptions = {}): void =>
    this.#go({ address, kind: 'push', scroll: scroll ? 'start' : undefined })

  replace = (address: string, { scroll = true }: MoveOptions = {}): void =>
    this.#go({ address, kind: 'replace', scroll: scroll ? 'start' : undefined })

  refresh = (): void => this.#go({ address: here(), kind: 'refresh', ...this.#move, withFrame: true })

  /** Call it as React commits, before any effect of the new screen reads the address. */
  arrive({ view, move }: Arrival): void {
    this.#view = view
    if (!move) return
    if (move === this.#move) this.#move = undefined
    if (move.kind === 'refresh') return
    this.#stay = move.stay ?? newId()
    if (move.kind === 'return') return markEntry(this.#stay)
    const url = new URL(withBase(move.address), location.href).href
    markEntry(this.#stay, url, { push: move.kind === 'push' && url !== location.href })
  }

  /** Call it once the new screen is laid out. */
  scroll({ move }: Arrival): void {
    if (move?.scroll === 'start') scrollToStart()
    else if (move?.scroll) scrollTo(move.scroll)
  }

  #go(wanted: Move): void {
    const move = { ...wanted, withFrame: wanted.withFrame || this.#move?.withFrame }
    this.#move = move
    this.#show(this.#load(move))
  }

  async #load(move: Move): Promise<Arrival> {
    try {
      const page = await fetchPage(move.address, this.assets, !!move.withFrame)
      const view = await viewOf(page, page.frame ?? this.#view.frame, move.address, ++this.#rounds)
      if (move === this.#move && move.kind !== 'return') rememberScroll()
      return { view, move }
    } catch {
      if (move !== this.#move) return never
      this.#move = undefined
      if (move.kind === 'push' || move.kind === 'replace')
        location[move.kind === 'push' ? 'assign' : 'replace'](withBase(move.address))
      else location.reload()
      // The user may yet choose to stay with their unsaved work.
      return { view: this.#view }
    }
  }

  /** The address has changed, and the screen stays. That ends a move, but not the wish for a refresh. */
  #stayAt(scroll?: ScrollToOptions): void {
    const wantsRefresh = this.#move?.withFrame
    this.#move = undefined
    const address = here()
    this.#show({ view: { ...this.#view, address }, move: { address, kind: 'refresh', scroll } })
    if (wantsRefresh) this.refresh()
  }

  #follow(): void {
    rememberScroll()
    markEntry(this.#stay)
    this.#stayAt()
  }

  #traverse(): void {
    if (this.#move?.kind !== 'return') rememberScroll()
    const { stay, position } = enterEntry()
    // A link within the page makes an entry of its own.
    if (!stay && here() === this.#view.address) markEntry(this.#stay)
    else if (stay === this.#stay) this.#stayAt(position)
    else this.#go({ address: here(), kind: 'return', stay, scroll: position ?? 'start' })
  }
}
