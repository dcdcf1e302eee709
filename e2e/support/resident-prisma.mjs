// Runs Prisma's command again and again in one process, since loading it takes five times as long as generating.
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { compileFunction, constants } from 'node:vm'

const entry = createRequire(import.meta.url).resolve('prisma/build/index.js')
const file = path.join(path.dirname(entry), 'cli.js')
const runCommand = compileFunction(
  readFileSync(file, 'utf8').replace(/^#!.*/, ''),
  ['exports', 'require', 'module', '__filename', '__dirname'],
  { filename: file, importModuleDynamically: constants.USE_MAIN_CONTEXT_DEFAULT_LOADER },
)

// The command's last act is to print its result. On a failure it ends the process.
console.log = (text) => /Generated Prisma Client/.test(text) && process.send('generated')

process.on('message', ({ args, cwd, env }) => {
  process.chdir(cwd)
  Object.assign(process.env, env)
  process.argv = [process.execPath, file, ...args]
  runCommand({}, createRequire(file), { exports: {} }, file, path.dirname(file))
})
process.on('disconnect', () => process.exit())
