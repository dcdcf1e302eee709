'use strict'
// Opens each bundle that runs in a host's process. What its libraries put on `globalThis` stays in the bundle.
const hostGlobals = require('node:vm').runInThisContext('globalThis')
const globalThis = new Proxy(
  {},
  {
    get: (own, name) => (name in own ? own[name] : hostGlobals[name]),
    has: (own, name) => name in own || name in hostGlobals,
  },
)
const global = globalThis
const ownUrl = require('node:url').pathToFileURL(__filename).href
