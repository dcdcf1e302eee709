/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // Set by the command, before it starts Next.
  assetPrefix: globalThis.inlayAssetPrefix,
  // The command's own server compresses, the API's responses included.
  compress: false,
  // Both would write a cache into the installed package.
  images: { unoptimized: true },
  experimental: { isrFlushToDisk: false, serverSourceMaps: false, caseSensitiveRoutes: true },
  // `npm run typecheck` does this once, for the command as well as the app.
  typescript: { ignoreBuildErrors: true },
  // `/api` and `/api/{key}` are the pages of an entity named `api`. No key is a lower-case word, so such an
  // address belongs to the API.
  rewrites: async () => [{ source: '/api/:word((?!new$)[a-z][a-z-]*)', destination: '/api/-/:word' }],
  // The browser would ask for the icon again at every change of address.
  headers: () => [
    { source: '/icon.svg', headers: [{ key: 'cache-control', value: 'public, max-age=86400' }] },
  ],
  turbopack: { root: import.meta.dirname },
}
