import { expect } from 'vitest'
import type { Change } from '@/lib/model/wire/change'
import type { ChoicesPage, ChoicesRequest } from '@/lib/model/wire/choices'
import type { Problem } from '@/lib/model/wire/refusal'
import type { ListPage, Page, Row } from '@/lib/model/wire/rows'
import type { Values } from '@/lib/model/wire/values'
import type { ServedFixture } from '../support'
import { Stored } from './stored'

/** A running Inlay as a script sees it. An address is `Entity` or `Entity/key`. */
export class Site extends Stored {
  constructor(readonly server: ServedFixture) {
    super(server)
  }

  async call(method: string, route: string, body: unknown, status: number) {
    const reply = await this.server.api(method, `/api/${route}`, body)
    expect(reply.status, `${method} ${route}: ${JSON.stringify(reply.body).slice(0, 600)}`).toBe(status)
    return reply.body
  }

  get = (route: string) => this.call('GET', route, undefined, 200)
  read = (address: string): Promise<Row> => this.get(`data/${address}`)
  list = (address: string): Promise<ListPage> => this.get(`data/${address}`)
  create = (entity: string, change: Change): Promise<Row> => this.call('POST', `data/${entity}`, change, 201)
  update = (address: string, change: Change): Promise<Row> =>
    this.call('PATCH', `data/${address}`, change, 200)
  delete = (address: string) => this.call('DELETE', `data/${address}`, undefined, 204)
  choices = (relation: string, form: ChoicesRequest = {}): Promise<ChoicesPage> =>
    this.call('POST', `choices/${relation}`, form, 200)

  /** Creates a row, and gives its key. */
  async add(entity: string, values: Values, relations?: Change['relations']) {
    return (await this.create(entity, { values, relations })).key
  }

  /** The labels that a picker offers. */
  async offered(relation: string, form?: ChoicesRequest) {
    return labels(await this.choices(relation, form))
  }

  /** Expects a refusal in plain words that leaves every table as it was. */
  async turnsDown(method: string, route: string, body: unknown, status: number): Promise<Problem[]> {
    const before = await this.everything()
    const { errors } = await this.call(method, route, body, status)
    expect(await this.everything()).toEqual(before)
    expect(errors.length).toBeGreaterThan(0)
    for (const { code, message } of errors) {
      expect(code).toMatch(/^\w+$/)
      expect(message).not.toMatch(/^$|prisma|SQLITE_|SELECT |INSERT |\n\s+at |undefined|\[object/)
    }
    return errors
  }

  /** Expects a change to be refused at exactly these paths, written with dots. */
  async refuses(address: string, change: unknown, paths: string[], status = 422) {
    const errors = await this.turnsDown(
      address.includes('/') ? 'PATCH' : 'POST',
      `data/${address}`,
      change,
      status,
    )
    expect(errors.map(({ path }) => path.join('.')).sort(), JSON.stringify(errors)).toEqual(paths.toSorted())
    return errors
  }

  async describe(entity: string, relation: string) {
    const { entities } = await this.get('model')
    const named = (wanted: string) => (item: { name: string }) => item.name === wanted
    const { relations, fields } = entities.find(named(entity))
    return [...relations, ...fields].find(named(relation))
  }
}

export const labels = ({ rows }: { rows: { label: string }[] }) => rows.map(({ label }) => label)
export const pageOf = (row: Row, relation: string) => row.relations[relation] as Page
export const rowsOf = (row: Row, relation: string) => pageOf(row, relation).rows
export const keysOf = (row: Row, relation: string) => rowsOf(row, relation).map(({ key }) => key)

/** A to-many edit that creates a row for each of these values. */
export const creating = (...rows: Values[]) => ({ create: rows.map((values) => ({ values })) })
export const named = (...names: string[]) => creating(...names.map((name) => ({ name })))
export const numbers = (count: number) => Array.from({ length: count }, (_, index) => index + 1)
