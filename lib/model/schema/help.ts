/** Annotations for other generators, and the warnings that `prisma db pull` leaves. */
const forTools = /^@|pris\.ly\/|^The underlying (table|view) does not contain|^This field was commented out/

export function helpFrom(documentation: string | undefined): { help?: string } {
  const help = documentation
    ?.split('\n')
    .map((line) => line.trim())
    .filter((line) => !forTools.test(line))
    .join(' ')
    .trim()
  return help ? { help } : {}
}
