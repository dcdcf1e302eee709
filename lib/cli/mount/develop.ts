// Under `next dev`, the mounted route loads this from the installed package.
import { execFile } from 'node:child_process'
import path from 'node:path'
import { packageFolder } from '../folders'
import { appOf, changedSource, readBuiltProject, type BuiltProject } from './built-project'

let built: Promise<Pick<BuiltProject, 'sources'> | undefined> = Promise.resolve(undefined)
let isBuilding = false

/** In a process of its own, since finding a project runs its Prisma config and loads its env files. */
function runBuild(folder: string): Promise<BuiltProject> {
  const args = [path.join(packageFolder, 'bin/inlay.js'), 'build', '--development']
  // A debugger's port is taken by the app.
  const env = { ...process.env, NODE_OPTIONS: process.env.NODE_OPTIONS?.replace(/--inspect\S*/g, '') }
  return new Promise<void>((resolve, reject) =>
    execFile(process.execPath, args, { cwd: appOf(folder), env }, (error, _output, complaints) => {
      process.stderr.write(complaints)
      if (error) reject(new Error(complaints || error.message))
      else resolve()
    }),
  ).then(() => readBuiltProject(folder))
}

/** Builds at the first request and after each change, and gives the folder. `next build` has a folder of its own. */
export async function develop(build: string): Promise<string> {
  const folder = path.join(path.dirname(build), 'development')
  const last = await built.catch(() => undefined)
  if (!isBuilding && (!last || changedSource(last, appOf(folder)))) {
    isBuilding = true
    built = runBuild(folder).finally(() => (isBuilding = false))
  }
  await built
  return folder
}
