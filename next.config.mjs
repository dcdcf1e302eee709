/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // The command's own server compresses, the API's responses included.
  compress: false,
  // Both would write a cache into the installed package.
  images: { unoptimized: true },
  experimental: { isrFlushToDisk: false, serverSourceMaps: false },
  // `npm run typecheck` does this once, for the command as well as the app.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
}
