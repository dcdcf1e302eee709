export interface MountOptions {
  /** Where the route is, such as `/admin`, without the app's own `basePath`. */
  path: string
  /** The default export of `inlay.config.ts`. */
  config: object
  /** The folder that `inlay build` writes. Next takes it along only if the route's own file spells it out. */
  build: string
  /** `after` from `next/server`, which keeps a serverless function alive for Inlay's upkeep. */
  after?: (work: () => Promise<void>) => void
  /** The database's URL. By default, the one that Prisma's schema or config names. */
  database?: string
  /** Refuses every write. */
  readOnly?: boolean
}

export interface Mounted extends MountOptions {
  /** The app's `basePath`. */
  hostBase: string
  isDevelopment: boolean
}

export type Handlers = Record<
  'GET' | 'HEAD' | 'POST' | 'PUT' | 'PATCH' | 'DELETE' | 'OPTIONS',
  (request: Request) => Promise<Response>
>

/** What `server.cjs` exports. */
export interface MountedServer {
  answer(request: Request, mounted: Mounted): Promise<Response>
  /** For `next build`. Throws if the build is out of date, and warns of mistakes in the config. */
  checkBuild(mounted: Mounted): void
}

export const isMountPath = (path: string): boolean => /^(\/[\w~-][\w.~-]*)+$/.test(path)
