import path from 'node:path'
import { mount } from 'inlay-admin/next'
import { after } from 'next/server'
import config from '../../../inlay.config'

export const { GET, HEAD, POST, PUT, PATCH, DELETE, OPTIONS } = mount({
  path: '/admin',
  config,
  // Spelt out here, so that Next takes what `inlay build` wrote along to the server.
  build: path.join(process.cwd(), '.inlay/build'),
  after,
})
