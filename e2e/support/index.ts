import type * as Fixture from './open-fixture'
import type * as Raw from './open-raw'
import './resident-generator'

export { runCommand, serve, type Server } from './command'
export { createDatabase, createEmptyDatabase, type EmptyDatabase, type TestDatabase } from './database'
export { dumpOf } from './dump'
export type { FixtureOptions } from './fixture'
export { hasSampleData, root, sampleData, temporaryFolder } from './folders'
export { openDatabase } from './open-database'
export type { OpenFixture } from './open-fixture'
export type { OpenRaw } from './open-raw'
export { providers } from './providers'
export { serveFixture, type ServedFixture } from './serve-fixture'

// These two load nearly all of lib/, which a test of the real command has no use for.
export const openFixture: typeof Fixture.openFixture = async (options) =>
  (await import('./open-fixture')).openFixture(options)
export const openRaw: typeof Raw.openRaw = async (options) => (await import('./open-raw')).openRaw(options)
