import type { Page } from '@playwright/test'
import { series } from './driver'

/** The schema knows nothing of `Badge`, whose rows go with their player, or of the trigger. */
export const ddl = `
  CREATE TABLE Club (id INTEGER PRIMARY KEY, name TEXT NOT NULL, members INTEGER NOT NULL DEFAULT 0,
    version INTEGER NOT NULL DEFAULT 1);
  CREATE TABLE Team (id INTEGER PRIMARY KEY, clubId INTEGER NOT NULL REFERENCES Club ON DELETE CASCADE,
    name TEXT NOT NULL, coach TEXT);
  CREATE TABLE Player (id INTEGER PRIMARY KEY, teamId INTEGER NOT NULL REFERENCES Team ON DELETE CASCADE,
    name TEXT NOT NULL, password TEXT);
  CREATE TABLE Badge (playerId INTEGER NOT NULL REFERENCES Player ON DELETE CASCADE, name TEXT);
  CREATE TABLE Pitch (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
  CREATE TABLE Log (note TEXT);
  CREATE TRIGGER pitch_deleted AFTER DELETE ON Pitch BEGIN INSERT INTO Log VALUES (old.name); END;`

export const schemaText = `
model Club {
  id      Int    @id @default(autoincrement())
  name    String
  members Int    @default(0)
  version Int    @default(1)
  teams   Team[]
}
model Team {
  id      Int      @id @default(autoincrement())
  clubId  Int
  club    Club     @relation(fields: [clubId], references: [id], onDelete: Cascade)
  name    String
  coach   String?
  players Player[]
}
model Player {
  id       Int     @id @default(autoincrement())
  teamId   Int
  team     Team    @relation(fields: [teamId], references: [id], onDelete: Cascade)
  name     String
  password String?
}
model Pitch {
  id   Int    @id @default(autoincrement())
  name String
}`

export const config = `export default {
  entities: {
    Club: {
      version: 'version',
      relations: { teams: { as: 'table' } },
      actions: {
        disband: {
          label: 'Disband',
          bulk: true,
          run: () => ({ relations: { teams: { remove: ['1'] } } }),
        },
      },
    },
  },
}`

export const rows = `
  DELETE FROM Badge; DELETE FROM Player; DELETE FROM Team; DELETE FROM Club; DELETE FROM Pitch;
  INSERT INTO Club (id, name) VALUES (1, 'Oslo'), (2, 'Bergen');
  INSERT INTO Team (id, clubId, name) VALUES (1, 1, 'Reds'), (2, 1, 'Blues'), (3, 1, 'Greens');
  INSERT INTO Player (id, teamId, name) ${series(3, `n, 1, 'Player ' || n`)};
  INSERT INTO Pitch VALUES (1, 'North');`

export const question = (page: Page, name: string | RegExp) => page.getByRole('alertdialog', { name })

/** Ticks rows of a list, which takes no click until its script has loaded. */
export async function select(page: Page, ...labels: string[]) {
  await page.waitForLoadState('networkidle')
  for (const label of labels) await page.getByRole('checkbox', { name: `Select ${label}` }).check()
}
