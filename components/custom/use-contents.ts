import { useEffectEvent, useLayoutEffect, type RefObject } from 'react'

/** Runs `adjust` after each render of the box, and whenever the user's component changes what is in it. */
export function useContents<Box extends HTMLElement>(
  box: RefObject<Box | null>,
  adjust: (box: Box) => void,
): void {
  const run = useEffectEvent(() => box.current && adjust(box.current))
  useLayoutEffect(() => void run())
  useLayoutEffect(() => {
    const observer = new MutationObserver(() => run())
    if (box.current) observer.observe(box.current, { childList: true, subtree: true })
    return () => observer.disconnect()
  }, [box])
}

/** A button with no type would save the record around it, and Enter in any other field would click it. */
export function keepFromForm(box: HTMLElement): void {
  for (const button of box.querySelectorAll<HTMLButtonElement>('button:not([type])'))
    if (button.form && !box.contains(button.form)) button.type = 'button'
}
