import { connection } from 'next/server'
import { currentVisit } from '@/lib/features/accounts/sign-in/visit'
import { running } from '@/lib/server/running'
import type { Visitor } from '@/screens/screen'

export async function pageVisitor(): Promise<Visitor> {
  // Keeps a page from being prerendered by the build, when no project is loaded.
  await connection()
  const { identity, basePath } = currentVisit()
  return { inlay: running(), identity, basePath }
}
