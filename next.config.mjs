/** @type {import('next').NextConfig} */
export default {
  poweredByHeader: false,
  // `npm run typecheck` does this once, for the command as well as the app.
  typescript: { ignoreBuildErrors: true },
  turbopack: { root: import.meta.dirname },
}
