import type { ProjectOptions } from '../project/find'
import { planMount, writeMount } from './mount'
import { writeConfig } from './write-config'

export type InitOptions = ProjectOptions & { mount?: string }

export async function runInit(options: InitOptions): Promise<void> {
  const mount = options.mount === undefined ? undefined : planMount(options.mount)
  const configFile = await writeConfig(options)
  if (mount) writeMount(mount, configFile)
}
