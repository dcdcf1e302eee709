import { expect, test } from 'vitest'
import { openRaw, providers } from '@/e2e/support'

const sqlFor = (schema: string) => `
CREATE SCHEMA extensions; CREATE SCHEMA IF NOT EXISTS ${schema};
CREATE EXTENSION citext SCHEMA extensions;
CREATE FUNCTION extensions.shout(text) RETURNS text LANGUAGE sql AS 'SELECT upper($1)';
CREATE TABLE ${schema}.member (id int PRIMARY KEY, email extensions.citext NOT NULL, badge text);
CREATE FUNCTION ${schema}.badge() RETURNS trigger LANGUAGE plpgsql AS $$
  BEGIN NEW.badge = shout(NEW.email::text) || (SELECT count(*) FROM member); RETURN NEW; END $$;
CREATE TRIGGER badge BEFORE INSERT ON ${schema}.member FOR EACH ROW EXECUTE FUNCTION ${schema}.badge();
DO $$ BEGIN EXECUTE format('ALTER DATABASE %I SET search_path = "$user", public, extensions', current_database()); END $$`

test.runIf(providers.includes('postgresql')).each(['public', "Ann's"])(
  "?schema=%s keeps the database's search path",
  async (schema) => {
    const url = (database) => `${database.url}?schema=${schema}`
    await using app = await openRaw({ provider: 'postgresql', sql: sqlFor(`"${schema}"`), url })
    await app.api('POST', '/api/data/member', { values: { id: 1, email: 'Ann@example.com' } })
    expect(await app.sql(`SELECT badge FROM "${schema}".member`)).toEqual([{ badge: 'ANN@EXAMPLE.COM0' }])
    expect(await app.inlay.db.count('member', { email: 'ann@EXAMPLE.com' })).toBe(1)
  },
)
