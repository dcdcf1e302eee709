import { execFileSync } from 'node:child_process'
import { chmodSync, chownSync, mkdirSync, rmSync, writeFileSync } from 'node:fs'
import path from 'node:path'
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest'
import { temporaryFolder } from '@/e2e/support'
import { findProgram, serverAccount } from '@/e2e/support/own-server'
import { findProject } from '@/lib/cli/project/find'
import { openDriver as openMysql } from '@/lib/storage/mysql/driver'
import { openDriver as openPostgresql } from '@/lib/storage/postgresql/driver'
import { plainQuery } from '@/lib/storage/sql/sql'
import { canStartPostgres, startCluster } from './cluster'
import { canStartMariadb, startMariadb } from './mariadb-server'

/** A project whose `prisma` folder has two authorities. `ca` has signed the server's certificate, for 127.0.0.1 only. */
function projectWithCertificates() {
  const folder = temporaryFolder()
  const cwd = path.join(folder, 'prisma')
  chmodSync(folder, 0o755)
  mkdirSync(cwd)
  const make = (name: string, more = '') => {
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=${name} -keyout ${name}.key -out ${name}.pem${more}`
    execFileSync('openssl', request.split(' '), { cwd, stdio: 'ignore' })
  }
  make('ca')
  make('other')
  make('server', ' -CA ca.pem -CAkey ca.key -addext subjectAltName=IP:127.0.0.1')
  const [cert, key] = ['server.pem', 'server.key'].map((name) => path.join(cwd, name))
  const user = serverAccount()
  if (user) chownSync(key, user.uid, user.gid)
  return { folder, cert, key }
}

const servers = {
  postgresql: {
    available: canStartPostgres,
    start: ({ cert, key }) =>
      startCluster({ settings: ['ssl=on', `ssl_cert_file=${cert}`, `ssl_key_file=${key}`] }),
    open: openPostgresql,
    version: 'SELECT 1, version FROM pg_stat_ssl WHERE pid = pg_backend_pid()',
    authorityOnly: [
      'sslcert=ca.pem',
      'sslmode=require&sslcert=./ca.pem',
      'sslmode=verify-ca&sslrootcert=ca.pem',
    ],
    withHost: ['sslcert=ca.pem&sslaccept=strict', 'sslmode=verify-full&sslrootcert=../prisma/ca.pem'],
  },
  mysql: {
    available: canStartMariadb,
    start: ({ cert, key }) => startMariadb([`--ssl-cert=${cert}`, `--ssl-key=${key}`]),
    open: openMysql,
    version: "SHOW SESSION STATUS LIKE 'Ssl_version'",
    authorityOnly: [
      'sslcert=ca.pem',
      'ssl-mode=VERIFY_CA&ssl-ca=./ca.pem',
      'ssl-mode=REQUIRED&sslcert=ca.pem',
    ],
    withHost: ['sslcert=ca.pem&sslaccept=strict', 'ssl-mode=VERIFY_IDENTITY&ssl-ca=../prisma/ca.pem'],
  },
}

for (const [provider, { available, start, open, version, authorityOnly, withHost }] of Object.entries(
  servers,
)) {
  describe.runIf(available && findProgram('openssl'))(`TLS to ${provider}`, () => {
    const home = process.cwd()
    let project: ReturnType<typeof projectWithCertificates>
    let server: Awaited<ReturnType<typeof start>>
    beforeAll(async () => {
      project = projectWithCertificates()
      server = await start(project)
      const schema = `datasource db {\n provider = "${provider}"\n url = env("SHOP_URL")\n}`
      writeFileSync(path.join(project.folder, 'prisma/schema.prisma'), schema)
      process.chdir(project.folder)
    })
    afterAll(async () => {
      process.chdir(home)
      vi.unstubAllEnvs()
      await server.remove()
      rmSync(project.folder, { recursive: true })
    })

    async function protocolWith(search: string, hostname = '127.0.0.1') {
      vi.stubEnv('SHOP_URL', Object.assign(new URL(server.url), { hostname, search }).href)
      const driver = await open({ url: (await findProject({})).database.url, readOnly: true })
      return (await driver.pool.queryRaw(plainQuery(version)).finally(driver.close)).rows[0][1]
    }

    test.each(authorityOnly)('%s checks the authority, and not the name of the host', async (search) => {
      expect(await protocolWith(search, 'localhost')).toMatch(/^TLS/)
      await expect(protocolWith(search.replace('ca.pem', 'other.pem'))).rejects.toThrow(
        'No secure connection',
      )
    })

    test.each(withHost)('%s checks both', async (search) => {
      expect(await protocolWith(search)).toMatch(/^TLS/)
      await expect(protocolWith(search, 'localhost')).rejects.toThrow('No secure connection')
      await expect(protocolWith(search.replace('ca.pem', 'other.pem'))).rejects.toThrow(
        'No secure connection',
      )
    })

    test('accept_invalid_certs only encrypts, and a missing file is named', async () => {
      expect(await protocolWith('sslcert=other.pem&sslaccept=accept_invalid_certs')).toMatch(/^TLS/)
      await expect(protocolWith('sslcert=none.pem')).rejects.toThrow('Cannot read none.pem')
    })
  })
}
