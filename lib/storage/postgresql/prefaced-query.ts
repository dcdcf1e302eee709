import pg from 'pg'

/** How node-postgres drives a query, its own or a custom one such as a cursor. Its types leave this out. */
interface ProtocolQuery extends pg.Submittable {
  submit(connection: pg.Connection): Error | null
  handleRowDescription(message: unknown): void
  handleDataRow(message: unknown): void
  handleCommandComplete(message: unknown, connection: pg.Connection): void
}

type Done = (error: Error | null | undefined, result: pg.QueryResult) => void

const Query = pg.Query as unknown as new (config: object, done: Done) => ProtocolQuery

/**
 * Two statements in one round trip and one transaction, of which only the second's result is kept. The server ends
 * that transaction by itself at the one Sync message, after an error too, and a pooler cannot come between them.
 */
class PrefacedQuery extends Query {
  readonly #separatePreface?: string
  #inPreface = true

  constructor(preface: string, config: pg.QueryConfig, done: Done) {
    // Only the simple protocol takes a script, and it too runs one as a single transaction.
    const isScript = !config.values?.length && config.text.includes(';')
    super(
      { ...config, ...(isScript ? { text: `${preface}; ${config.text}` } : { queryMode: 'extended' }) },
      done,
    )
    if (!isScript) this.#separatePreface = preface
  }

  override submit(connection: pg.Connection): Error | null {
    if (!this.#separatePreface) return super.submit(connection)
    connection.stream.cork()
    try {
      connection.parse({ name: '', text: this.#separatePreface, types: [] }, true)
      connection.bind({}, true)
      connection.execute({}, true)
      return super.submit(connection)
    } finally {
      connection.stream.uncork()
    }
  }

  override handleRowDescription(message: unknown): void {
    if (!this.#inPreface) super.handleRowDescription(message)
  }

  override handleDataRow(message: unknown): void {
    if (!this.#inPreface) super.handleDataRow(message)
  }

  override handleCommandComplete(message: unknown, connection: pg.Connection): void {
    if (!this.#inPreface) super.handleCommandComplete(message, connection)
    this.#inPreface = false
  }
}

export function prefacedQuery(
  client: pg.ClientBase,
  preface: string,
  config: pg.QueryConfig,
): Promise<pg.QueryResult> {
  return new Promise((resolve, reject) => {
    client.query(
      new PrefacedQuery(preface, config, (error, result) => (error ? reject(error) : resolve(result))),
    )
  })
}
