import type { ComponentProps, JSXElementConstructor } from 'react'
import type { RefusalScreen } from '@/components/shell/refusal-screen'
import type { Identity } from '@/lib/features/accounts/sign-in/visit'
import { refusal, type Refusal } from '@/lib/model/wire/refusal'
import { contextOf, type Context } from '@/lib/records/access/context'
import { asRefusal } from '@/lib/records/refusals'
import type { ServedInlay } from '@/lib/server/inlay'

export interface Visitor {
  inlay: ServedInlay
  /** Missing on the sign-in page. */
  identity?: Identity
  basePath: string
}

export interface Asked<Name extends string = never> extends Visitor {
  /** The bracketed parts of the screen's address, still percent-encoded. */
  params: Record<Name, string>
  query: URLSearchParams
}

export interface Loaded<Props> {
  title?: string
  /** A screen with a new key starts afresh. */
  key?: string
  /** Sent to the browser as they are: JSON, and promises of JSON that never reject. */
  props: Props
}

export interface Moved {
  movedTo: string
}

/** The server's half of a screen. It throws a `Refusal` for what it cannot show. */
export type Load<Props, Name extends string = never> = (asked: Asked<Name>) => Promise<Loaded<Props> | Moved>

export type LoadFor<Screen extends JSXElementConstructor<never>, Name extends string = never> = Load<
  Screen extends JSXElementConstructor<infer Props> ? Props : never,
  Name
>

export type Outcome<Props> =
  Loaded<Props> | Moved | { missing: true } | { refused: ComponentProps<typeof RefusalScreen> }

export const noSuchPage = (): Refusal => refusal(404, 'not_found', 'There is no such page.')

/** Made anew at each call, since drift may come to light while a screen is loaded. */
export function contextFor({ inlay, identity }: Visitor): Context {
  if (!identity) throw refusal(401, 'signedOut', 'You are not signed in.')
  return contextOf(inlay, identity.user)
}

function explained(error: unknown): Outcome<never> {
  const { status, message, errors } = asRefusal(error)
  if (status === 404) return { missing: true }
  return { refused: { status, message, drift: errors[0]?.code === 'drift' } }
}

/** Loads a screen, or the reason why it cannot be shown. */
export function attempt<Props, Name extends string>(
  load: Load<Props, Name>,
  asked: Asked<Name>,
): Promise<Outcome<Props>> {
  const work = (): Promise<Outcome<Props>> => load(asked).catch(explained)
  return asked.identity ? asked.inlay.drift.around(work, () => true) : work()
}
