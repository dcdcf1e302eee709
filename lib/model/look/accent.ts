type Hsl = [hue: number, saturation: number, lightness: number]

function hslOf(hex: string): Hsl {
  const digits = hex.length === 4 ? hex.replace(/\w/g, '$&$&') : hex
  const [red = 0, green = 0, blue = 0] = (digits.match(/\w\w/g) ?? []).map((pair) => parseInt(pair, 16) / 255)
  const [low, high] = [Math.min(red, green, blue), Math.max(red, green, blue)]
  const lightness = (low + high) / 2
  const spread = high - low
  if (spread === 0) return [0, 0, lightness]
  const sector =
    high === red
      ? (green - blue) / spread + 6
      : high === green
        ? (blue - red) / spread + 2
        : (red - green) / spread + 4
  return [sector * 60, spread / (1 - Math.abs(2 * lightness - 1)), lightness]
}

const bytesOf = ([hue, saturation, lightness]: Hsl): number[] =>
  [0, 8, 4].map((offset) => {
    const turn = (offset + hue / 30) % 12
    const swing = saturation * Math.min(lightness, 1 - lightness)
    return Math.round(255 * (lightness - swing * Math.max(-1, Math.min(turn - 3, 9 - turn, 1))))
  })

/** Relative luminance, as WCAG defines it. */
function luminanceOf(colour: Hsl): number {
  const [red = 0, green = 0, blue = 0] = bytesOf(colour)
    .map((byte) => byte / 255)
    .map((part) => (part <= 0.04045 ? part / 12.92 : ((part + 0.055) / 1.055) ** 2.4))
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue
}

/** The colour itself if its luminance is in range, or else the nearest of the same hue that is. */
function shade(colour: Hsl, least: number, most = least): Hsl {
  const [hue, saturation] = colour
  const own = luminanceOf(colour)
  if (own >= least && own <= most) return colour
  const wanted = own < least ? least : most
  let [low, high] = [0, 1]
  for (let step = 0; step < 12; step++) {
    const middle = (low + high) / 2
    if (luminanceOf([hue, saturation, middle]) < wanted) low = middle
    else high = middle
  }
  return [hue, saturation, low]
}

const hexOf = (colour: Hsl): string =>
  `#${bytesOf(colour)
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('')}`

const pair = (light: Hsl, dark: Hsl): string => `light-dark(${hexOf(light)}, ${hexOf(dark)})`

/**
 * The theme's accent variables for a colour. Contrast depends on luminance alone, so each shade is moved into the
 * range in which it has 4.5:1 with the text on it or the surfaces under it, and a fill 3:1 with the page.
 */
export function accentVariables(hex: string): Record<string, string> {
  const colour = hslOf(hex)
  const calm = (most: number): Hsl => [colour[0], Math.min(colour[1], most), colour[2]]
  const [light, dark] = [shade(colour, 0, 0.175), shade(colour, 0.135, 0.175)]
  const hover = (fill: Hsl): Hsl => shade(fill, luminanceOf(fill) < 0.03 ? 0.05 : luminanceOf(fill) * 0.75)
  return {
    '--color-accent': pair(light, dark),
    '--color-accent-hover': pair(hover(light), hover(dark)),
    '--color-accent-ink': pair(shade(colour, 0, 0.13), shade(calm(0.7), 0.42, 0.7)),
    '--color-accent-soft': pair(shade(calm(0.6), 0.89), shade(calm(0.35), 0.021)),
  }
}
