import { canStartPooler, startPooler } from './pooler'

/** Vitest's global setup for a run in which Inlay reaches every PostgreSQL database through PgBouncer. */
export default async function setup() {
  if (!canStartPooler) throw new Error('This run needs pgbouncer, and INLAY_TEST_POSTGRES_URL.')
  const { port, stop } = await startPooler(20)
  process.env.INLAY_TEST_POOLER_PORT = String(port)
  return stop
}
