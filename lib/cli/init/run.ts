import type { ProjectOptions } from '../project/find'
import { writeConfig } from './write-config'

export type InitOptions = ProjectOptions

export async function runInit(options: InitOptions): Promise<void> {
  await writeConfig(options)
}
