import type { Provider } from '@/lib/model/values/column'

export const serverUrls = {
  postgresql: process.env.INLAY_TEST_POSTGRES_URL,
  mysql: process.env.INLAY_TEST_MYSQL_URL,
}

/** Set in the run that goes through PgBouncer. */
export const poolerPort = process.env.INLAY_TEST_POOLER_PORT

const all: Provider[] = poolerPort ? ['postgresql'] : ['sqlite', 'postgresql', 'mysql']

/** The databases that this run can use. */
export const providers = all.filter((provider) => provider === 'sqlite' || serverUrls[provider])
