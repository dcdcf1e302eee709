import compression from 'compression'

/** Next's own compression passes over the responses of route handlers. */
export const compress = compression({
  filter: (_request, response) =>
    /^text\/|json|javascript|svg/.test(String(response.getHeader('content-type'))),
})
