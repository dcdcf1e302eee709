/** What `inlay.ui.tsx` imports of these is the panel's own copy, since a second React could run no hook. */
export const lentModules = [
  'react',
  'react/jsx-runtime',
  'react/compiler-runtime',
  'react-dom',
  'react-dom/client',
  'inlay-admin/ui',
] as const

/** The script sets this property of its own element to a function of `require` and `module`. */
export const factoryProperty = 'inlayFactory'

/** Where the browser gets the user's components. */
export interface UiAddresses {
  script: string
  style?: string
}

/** A page, a record's panel or a dashboard's widget that one of the user's components fills. */
export interface CustomPart {
  name: string
  title: string
  help?: string
  component: string
}

export const customPageAddress = (name: string): string => `/-/pages/${name}`
