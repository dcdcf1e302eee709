import type { SavePlugin } from '@/lib/records/write/plan/save-plugin'
import type { Ticket } from '@/lib/storage/files/types'
import { claimFiles, stillWanted } from './claims'
import { placeUploads, releaseUploads } from './settle'

/** Checks the files that a save names, and gives its uploads their place just before the commit. */
export const uploadsPlugin: SavePlugin = ({ inlay }, { rehearse }) => {
  let claimed: Ticket[] = []
  const wanted: Ticket[] = []
  return {
    authorised: async (plan) => void (claimed = await claimFiles(plan)),
    written: async (plan) => void wanted.push(...stillWanted(plan, claimed)),
    committing: () => placeUploads(inlay, rehearse ? [] : wanted),
    committed: () => releaseUploads(inlay, wanted),
  }
}
