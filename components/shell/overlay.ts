import { createStore } from '@/components/ui/store'

/** Which of the shell's overlays is open. */
export const overlay = createStore<'drawer' | 'palette' | null>(null)
