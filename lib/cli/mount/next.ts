// The export `inlay-admin/next`. The host's bundler compiles this file, and must find nothing in it to follow.
import { isMountPath, type Handlers, type MountOptions, type Mounted, type MountedServer } from './options'

export type { MountOptions }

const { existsSync } = process.getBuiltinModule('node:fs')
const { createRequire } = process.getBuiltinModule('node:module')
const { join } = process.getBuiltinModule('node:path')

/** Node keeps what this loads, so that it outlives a hot reload of the route. */
const load = <T>(folder: string, name: string): T => createRequire(join(folder, 'server.cjs'))(name)

const isBuilt = (folder: string): boolean => existsSync(join(folder, 'project.json'))

function builtServer(folder: string): MountedServer {
  if (isBuilt(folder)) return load(folder, './server.cjs')
  throw new Error(`Inlay is not built: ${folder} is missing. Run "inlay build" before "next build".`)
}

async function serverInDevelopment(folder: string): Promise<MountedServer> {
  const { develop } = load<typeof import('./develop')>(folder, 'inlay-admin/develop')
  return builtServer(await develop(folder))
}

/** Gives the handlers of a catch-all route that serves the whole panel. */
export function mount(options: MountOptions): Handlers {
  // The host's bundler writes both of these in.
  const isDevelopment = process.env.NODE_ENV === 'development'
  const hostBase = process.env.__NEXT_ROUTER_BASEPATH || ''
  if (!isMountPath(options.path))
    throw new Error(`The path that Inlay is mounted at must be like /admin, and "${options.path}" is not.`)
  const mounted: Mounted = { ...options, hostBase, isDevelopment }
  if (process.env.NEXT_PHASE === 'phase-production-build') builtServer(options.build).checkBuild(mounted)

  async function handle(request: Request): Promise<Response> {
    if (!isDevelopment) return builtServer(options.build).answer(request, mounted)
    return serverInDevelopment(options.build).then(
      (server) => server.answer(request, mounted),
      (error: Error) =>
        new Response(error.message, { status: 503, headers: { 'cache-control': 'no-store' } }),
    )
  }
  return {
    GET: handle,
    HEAD: handle,
    POST: handle,
    PUT: handle,
    PATCH: handle,
    DELETE: handle,
    OPTIONS: handle,
  }
}
