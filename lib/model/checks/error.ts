/** Every mistake in a config, each as `path: what is wrong, and a hint`. */
export class ConfigError extends Error {
  constructor(readonly mistakes: string[]) {
    const count = mistakes.length === 1 ? 'a mistake' : `${mistakes.length} mistakes`
    super([`The config has ${count}:`, ...mistakes].join('\n  '))
  }
}
