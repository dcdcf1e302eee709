import pg from 'pg'

// The shop wants prices as numbers. Inlay has a driver of its own, which this does not touch.
pg.types.setTypeParser(pg.types.builtins.NUMERIC, Number)

export const db = new pg.Pool({ connectionString: process.env.DATABASE_URL })
