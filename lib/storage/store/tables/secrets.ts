import { randomBytes } from 'node:crypto'
import type { Step } from '../types'

export interface SecretTables {
  secret: { name: 'signIn' | 'keys'; value: string }
}

export const newSecrets = (): SecretTables['secret'][] => [
  { name: 'signIn', value: randomBytes(32).toString('hex') },
  { name: 'keys', value: randomBytes(32).toString('hex') },
]

export const secretSteps: Step[] = [
  {
    format: 1,
    name: 'secrets',
    apply: (db) =>
      db.schema
        .createTable('secret')
        .addColumn('name', 'text', (column) => column.primaryKey().notNull())
        .addColumn('value', 'text', (column) => column.notNull())
        .execute(),
  },
]
