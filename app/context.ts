import { redirect } from 'next/navigation'
import { connection } from 'next/server'
import { cache } from 'react'
import { currentUser, currentVisit, type Identity } from '@/lib/features/accounts/sign-in/visit'
import { signInPage, type CurrentUser } from '@/lib/model/wire/accounts'
import { contextOf, type Context } from '@/lib/records/access/context'
import { running } from '@/lib/server/running'

export async function pageIdentity(): Promise<Identity | undefined> {
  // Keeps a page from being prerendered by the build, when no project is loaded.
  await connection()
  return currentVisit().identity
}

/** Nobody, on the sign-in page. */
export async function pageUser(): Promise<CurrentUser | undefined> {
  const identity = await pageIdentity()
  return identity && currentUser(running().config, identity)
}

const driftKnown = cache(() => running().drift.ready())

/** Made anew at each call, since drift may come to light while a page is rendered. */
export async function pageContext(): Promise<Context> {
  const identity = await pageIdentity()
  if (!identity) redirect(signInPage)
  await driftKnown()
  return contextOf(running(), identity.user)
}
