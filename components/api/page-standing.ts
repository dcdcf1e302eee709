import { standingHeader } from '@/lib/model/wire/accounts'

let standing: string | undefined
let waived = false

/** The first one counts: what the page shows and what is typed into it belong to whoever opened it. */
export function noteStanding(given: string | undefined): void {
  standing ??= given
}

/** For someone who has been told of the change. Claims that never stay the same would otherwise stop every request. */
export function waiveStanding(): void {
  waived = true
}

export const isPageStanding = (given: string | undefined): boolean => given === standing

export const standingHeaders = (): Record<string, string> =>
  standing && !waived ? { [standingHeader]: standing } : {}
