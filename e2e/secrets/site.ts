import { openRaw, type OpenRaw } from '@/e2e/support'
import type { Provider } from '@/lib/model/values/column'
import { createInlay } from '@/lib/server/inlay'
import { inProcessApi } from '../support/in-process-api'

const schemaText = `
model Team {
  id Int @id
  name String
  config Json?
  credentials Json?
  accessCode String?
  members Member[]
  @@map("team")
}
model Member {
  id Int @id
  name String
  password String? @db.VarChar(100) // only: postgresql, mysql
  password String? // only: sqlite
  teamId Int? @map("team_id")
  team Team? @relation(fields: [teamId], references: [id], onDelete: Cascade)
  @@map("person")
}
model InviteCode {
  code String @id
  note String?
  @@map("invite_code")
}`

export const openSite = (provider: Provider, config: object = {}): Promise<OpenRaw> =>
  openRaw({
    provider,
    schemaText,
    config,
    sql: `
      create table team (id integer primary key, name varchar(40) not null, config json, credentials json,
        ${provider === 'mysql' ? 'accessCode' : '"accessCode"'} varchar(40));
      create table person (id integer primary key, name varchar(40) not null, password varchar(100), team_id integer,
        foreign key (team_id) references team (id) on delete cascade);
      create table invite_code (code varchar(40) primary key, note varchar(40));`,
  })

/** The API of the same database and store under another config. */
export function reconfigured({ inlay: { schema, db, store } }: OpenRaw, config: object, readOnly = false) {
  return inProcessApi(createInlay({ schema, db, store, config, readOnly }))
}

/** All that history has stored. */
export async function historyText({ inlay: { store } }: OpenRaw): Promise<string> {
  const tables = ['entry', 'entry_change', 'entry_image', 'entry_place'] as const
  return JSON.stringify(
    await Promise.all(tables.map((name) => store.db.selectFrom(name).selectAll().execute())),
  )
}

export const undo = (api: OpenRaw['api'], reply: { headers: Headers }) =>
  api('POST', `/api/history/${reply.headers.get('inlay-entry')}/undo`)
