import { useEffect, useState } from 'react'
import { useRouter } from '@/components/navigation/router'

const visited = new Set<string>()

/**
 * Back and Forward show a page as the server first sent it, from before whatever was saved on it. Such a
 * page is asked for again, and must not be shown meanwhile.
 */
export function useIsRestored(visit: string): boolean {
  const router = useRouter()
  const [isRestored] = useState(() => visited.has(visit))
  useEffect(() => {
    if (isRestored) router.refresh()
    visited.add(visit)
  }, [isRestored, router, visit])
  return isRestored
}
