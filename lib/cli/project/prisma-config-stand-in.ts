// What the user's `prisma.config.ts` gets when it imports `prisma/config`.

export function defineConfig<Config>(config: Config): Config {
  return config
}

/** Prisma's own throws for an unset variable, even one that only a migration would need. */
export function env(name: string): string | undefined {
  return process.env[name]
}
