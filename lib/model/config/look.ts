import type { BadgeColour } from '@/lib/model/values/column'

export interface BrandConfig {
  /** An SVG, PNG, JPEG, WebP, GIF or ICO file, from the config file's folder. */
  logo?: string
  /** The accent, in hexadecimal: `#0f766e`. It is made darker or lighter wherever text would be hard to read. */
  colour?: string
}

/** The file of `brand.logo`. It is plain JSON, so that a build can write it to a file. */
export interface Logo {
  type: string
  base64: string
  hash: string
}

/** By value. `false` leaves every badge grey. */
export type BadgeColours = false | Record<string, BadgeColour | 'grey' | 'gray' | 'yellow'>
