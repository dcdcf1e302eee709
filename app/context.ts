import { connection } from 'next/server'
import { running } from '@/lib/http/running'
import { contextOf, type Context } from '@/lib/inlay'

export async function pageContext(): Promise<Context> {
  // No project is loaded while the app is being built, so no page can be prerendered.
  await connection()
  return contextOf(running())
}
