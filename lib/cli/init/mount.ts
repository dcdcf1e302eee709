import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { shown } from '../folders'
import { isMountPath } from '../mount/options'
import { readManifest } from '../project/manifest'
import { firstExisting } from '../project/paths'

/** Where the route goes, and what it is to say. */
export interface Mount {
  address: string
  folder: string
  isTypeScript: boolean
}

const catchAll = '[[...inlay]]'

/** Next ignores `src/app` where there is an `app`, and wants it beside `pages`. */
function appFolder(): string {
  const found = firstExisting(['app', 'src/app'])
  return found ?? (!existsSync('pages') && existsSync('src/pages') ? 'src/app' : 'app')
}

/** The app's own pages and routes at or below an address. Folders in parentheses add nothing to one. */
function takenBy(address: string): string[] {
  const inPages = (top: string): [string, string][] =>
    filesIn(top).map((file) => [path.join(top, file), file.replace(/(^|\/)index\.\w+$|\.\w+$/, '')])
  const inApp = filesIn(appFolder())
    .filter((file) => /(^|\/)(page|route)\.\w+$/.test(file) && !file.includes(catchAll))
    .map((file): [string, string] => [
      path.join(appFolder(), file),
      path.posix.dirname(file).replace(/\([^/]*\)(\/|$)/g, ''),
    ])
  return [...inApp, ...inPages('pages'), ...inPages('src/pages')]
    .filter(([, served]) => `/${served}/`.startsWith(`${address}/`))
    .map(([file]) => file)
}

function filesIn(folder: string): string[] {
  if (!existsSync(folder)) return []
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  return names.map((name) => name.replaceAll(path.sep, '/')).filter((name) => /\.(mdx|[jt]sx?)$/.test(name))
}

/** Throws, before anything is written, if Inlay cannot go there. */
export function planMount(given: string): Mount {
  const address = `/${given.replace(/^\/|\/$/g, '')}`
  if (!isMountPath(address) || address.includes('/_'))
    throw new Error(
      `--mount takes a path like /admin, and "${given}" is not one. No part of it may start with "_".`,
    )
  const { dependencies, devDependencies } = readManifest('.')
  if (!dependencies?.next && !devDependencies?.next) {
    throw new Error(
      'There is no Next app here: package.json does not list "next". Run this in the app’s folder. Beside any other app, use inlay --base-path.',
    )
  }
  const [taken] = takenBy(address)
  if (taken) throw new Error(`The app already answers under ${address}, in ${taken}. Choose another path.`)
  return {
    address,
    folder: path.join(appFolder(), address, catchAll),
    isTypeScript: existsSync('tsconfig.json'),
  }
}

function routeText({ address, folder }: Mount, configFile: string): string {
  const relative = path.relative(folder, configFile).replaceAll(path.sep, '/')
  return `import path from 'node:path'
import { mount } from 'inlay-admin/next'
import { after } from 'next/server'
import config from '${relative.replace(/\.[jt]s$/, '')}'

export const { GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS } = mount({
  path: '${address}',
  config,
  // Spelt out here, so that Next takes what \`inlay build\` wrote along to the server.
  build: path.join(process.cwd(), '.inlay/build'),
  after,
})
`
}

export function writeMount(mount: Mount, configFile: string): void {
  const stem = path.join(mount.folder, 'route')
  const existing = firstExisting([`${stem}.ts`, `${stem}.js`])
  if (existing) return console.log(`${shown(existing)} exists already, and was left as it is.`)
  const file = `${stem}.${mount.isTypeScript ? 'ts' : 'js'}`
  mkdirSync(mount.folder, { recursive: true })
  writeFileSync(file, routeText(mount, configFile), { flag: 'wx' })
  console.log(`Wrote ${shown(file)}.

To finish:
  1. Let people in. Set signIn.user in ${shown(configFile)} to use the app's own login,
     or add an account: npx inlay user add EMAIL --role admin
  2. In package.json, make the build script "inlay build && next build".
  3. Run next dev, and open ${mount.address}.`)
}
