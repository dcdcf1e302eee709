import fc from 'fast-check'
import { Dice } from '@/e2e/relations/model/dice'
import type { Provider } from '@/lib/model/values/column'
import { columnTypes, postgresqlSetup, type ColumnType } from './column-types'

type KeyKind = 'number' | 'word' | 'pair' | 'none'

interface Link {
  target: Table
  columns: string[]
  nullable: boolean
  rules: string
}

interface Table {
  name: string
  key: KeyKind
  size: number
  columns: ColumnType[]
  links: Link[]
}

const tableCount = 9
const words = ['Oslo', 'Bern', 'Riga', 'Lima', 'Kiev', 'Doha']
const caseless = { postgresql: 'citext', mysql: 'varchar(20)', sqlite: 'text COLLATE NOCASE' }
const keyColumns = { number: ['id'], word: ['id'], pair: ['id', 'id2'], none: [] }
const rules = ['CASCADE', 'CASCADE', 'CASCADE', 'CASCADE', 'SET NULL', 'SET NULL', 'NO ACTION']

const keyValues = ({ key }: Table, row: number) =>
  ({ number: [`${row}`], word: [`'${words[row]}'`], pair: [`${row % 2}`, `${row >> 1}`], none: [] })[key]

function linksOf(dice: Dice, table: Table, earlier: Table[]): Link[] {
  const keyed = [...earlier, table].filter(({ key }) => key !== 'none')
  const count = earlier.length === 0 ? 0 : dice.pick([1, 1, 2, 2, 3])
  return Array.from({ length: count }, (_, at) => {
    const target = dice.pick(keyed)
    const [onDelete, onUpdate] = [dice.pick(rules), dice.pick(rules)]
    const nullable = target === table || [onDelete, onUpdate].includes('SET NULL') || dice.chance(30)
    const columns = keyColumns[target.key].map((name) => `f${at}_${name}`)
    return { target, columns, nullable, rules: `ON DELETE ${onDelete} ON UPDATE ${onUpdate}` }
  })
}

function definition(provider: Provider, table: Table) {
  const typeOf = ({ key }: Table) => (key === 'word' ? caseless[provider] : 'int')
  const key = keyColumns[table.key]
  const parts = [
    ...key.map(
      (name) =>
        `${name} ${typeOf(table)} NOT NULL${provider === 'mysql' && table.key === 'number' ? ' AUTO_INCREMENT' : ''}`,
    ),
    'note varchar(20)',
    ...table.columns.map(([type], at) => `c${at} ${type}`),
    // On SQLite the two ends of a foreign key may differ in type and collation.
    ...table.links.flatMap(({ target, columns, nullable }, at) =>
      columns.map(
        (name) =>
          `${name} ${provider === 'sqlite' && at === 0 && target !== table ? 'text' : typeOf(target)}${nullable ? '' : ' NOT NULL'}`,
      ),
    ),
    ...(key.length > 0 ? [`PRIMARY KEY (${key})`] : []),
    ...table.links.map(
      ({ target, columns, rules }) =>
        `FOREIGN KEY (${columns}) REFERENCES ${target.name} (${keyColumns[target.key]}) ${rules}`,
    ),
  ]
  return `CREATE TABLE ${table.name} (${parts.join(', ')});`
}

function inserts(dice: Dice, table: Table) {
  return Array.from({ length: table.size }, (_, row) => {
    const links = table.links.flatMap(({ target, columns, nullable }) => {
      if (nullable && dice.chance(25)) return columns.map(() => 'NULL')
      const values = keyValues(target, dice.below(target === table ? row + 1 : target.size))
      return target !== table && dice.chance(20) ? values.map((value) => value.toUpperCase()) : values
    })
    const cells = table.columns.map(([, ...values]) => (dice.chance(15) ? 'NULL' : dice.pick(values)))
    const insert = `INSERT INTO ${table.name} VALUES (${[...keyValues(table, row), `'note ${row}'`, ...cells, ...links]});`
    return table.key === 'none' && dice.chance(30) ? insert + insert : insert
  })
}

/** Knows some of the tables, and of those only the key and one column. */
function partialSchema(dice: Dice, provider: Provider, tables: Table[]) {
  const known = tables.filter(
    ({ key, name }, at) => key !== 'none' && !name.includes('.') && (at === 0 || dice.chance(60)),
  )
  const models = known.map(({ name, key }) => {
    const type = key !== 'word' ? 'Int' : provider === 'postgresql' ? 'String @db.Citext' : 'String'
    const fields = keyColumns[key].map((field) => `${field} ${type}`)
    return `model ${name} {\n${fields.join('\n')}\nnote String?\n@@id([${keyColumns[key]}])\n}`
  })
  return models.join('\n')
}

/** A database in which every column type occurs. For an even seed it is served with a schema that lacks most of it. */
export function randomDatabase(provider: Provider, seed: number) {
  const throws = fc.sample(fc.noBias(fc.nat()), { seed, numRuns: 10_000 })
  const dice = new Dice((_, most) => throws.pop() % (most + 1))
  const types = columnTypes[provider].map((type) => ({ type, place: dice.below(tableCount) }))
  const tables: Table[] = []
  for (let at = 0; at < tableCount; at++) {
    const key = dice.pick<KeyKind>(
      at === 0 ? ['number', 'word'] : ['number', 'number', 'word', 'pair', 'none', 'none'],
    )
    const name = provider === 'postgresql' && at > 0 && dice.chance(20) ? `aside.t${at}` : `t${at}`
    const columns = types.filter(({ place }) => place === at).map(({ type }) => type)
    const table: Table = { name, key, size: 4 + dice.below(3), columns, links: [] }
    table.links = linksOf(dice, table, tables)
    tables.push(table)
  }
  const setup = {
    postgresql: postgresqlSetup,
    mysql: "SET sql_mode = 'ANSI_QUOTES,ALLOW_INVALID_DATES,NO_AUTO_VALUE_ON_ZERO';",
    sqlite: '',
  }
  return {
    dice,
    sql: [
      setup[provider],
      ...tables.flatMap((table) => [definition(provider, table), ...inserts(dice, table)]),
    ].join('\n'),
    schemaText: seed % 2 === 0 ? partialSchema(dice, provider, tables) : undefined,
  }
}
