import { useEffect, useState } from 'react'

const noticeable = 150

/** True once `condition` has held for long enough to notice. A CSS delay would repaint the table at once. */
export function useLasting(condition: boolean): boolean {
  const [lasted, setLasted] = useState(false)
  if (lasted && !condition) setLasted(false)
  useEffect(() => {
    if (!condition) return
    const timer = setTimeout(setLasted, noticeable, true)
    return () => clearTimeout(timer)
  }, [condition])
  return lasted && condition
}
