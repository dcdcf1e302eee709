let region: HTMLElement | undefined

/** A screen reader notices no change of screen unless it is told. Call it once beforehand, with nothing to say. */
export function announce(text: string): void {
  if (!region?.isConnected) {
    region = Object.assign(document.createElement('p'), { className: 'sr-only', ariaLive: 'assertive' })
    document.body.append(region)
  }
  region.textContent = text
}
