import { cookiePath } from '@/components/navigation/base-path'

export const themes = ['system', 'light', 'dark'] as const
export type Theme = (typeof themes)[number]

/** A cookie, so that the server can send the right colours with the first byte. */
export const themeCookie = 'inlay-theme'

export const parseTheme = (text: string | undefined): Theme =>
  themes.find((theme) => theme === text) ?? 'system'

export function applyTheme(theme: Theme): void {
  document.documentElement.dataset.theme = theme
  document.cookie = `${themeCookie}=${theme}; path=${cookiePath()}; max-age=31536000; samesite=lax`
}
