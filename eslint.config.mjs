import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import tseslint from 'typescript-eslint'

const tests = ['**/*.test.{ts,tsx}', 'e2e/**']
const sharedWithBrowser = ['model/collections', 'model/entities', 'model/values', 'model/wire']

const framework = { regex: '^(react|react-dom|next)(/|$)', message: 'lib/ knows nothing of React or Next.' }
const upwards = {
  regex: '^@/(app|mount|screens|components)/',
  message: 'Imports run from app and mount to screens to components to lib.',
}
const hosts = { regex: '^@/(app|mount)/', message: upwards.message }
const next = {
  regex: '^next(/|$)',
  message: 'A mounted Inlay renders without Next. Use @/components/navigation.',
}
const libExcept = (allowed) => ({
  regex: `^@/lib/(?!(${allowed.join('|')})(/|$))`,
  allowTypeImports: true,
  message: `Only lib/{${allowed.join(',')}} may be imported here.`,
})
const forbid = (files, ...patterns) => ({
  files,
  ignores: tests,
  rules: { '@typescript-eslint/no-restricted-imports': ['error', { patterns }] },
})

export default defineConfig(
  globalIgnores([
    'mount/preamble.js',
    'examples',
    '.next',
    '**/.inlay',
    'dist',
    'next-env.d.ts',
    'test-results',
    'playwright-report',
  ]),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { files: ['{app,components,mount}/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{app,bench,components,lib,mount,prisma,screens}/**/*.{ts,tsx}'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
    },
  },
  forbid(
    ['components/**'],
    libExcept(sharedWithBrowser),
    { ...hosts, regex: '^@/(app|mount|screens)/' },
    next,
  ),
  forbid(['components/navigation/next-navigation.tsx'], libExcept(sharedWithBrowser), hosts),
  forbid(['screens/**'], hosts, next),
  {
    files: ['components/**'],
    ignores: [...tests, 'components/navigation/**', 'components/shell/leave-guard.tsx'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: [
            "CallExpression[callee.name='fetch']:not([arguments.0.callee.name='withBase'])",
            "MemberExpression[object.name='location'][property.name='pathname']",
            "MemberExpression[object.name='history'][property.name=/State$/]",
          ].join(', '),
          message: 'Inlay may be under a base path. Use `request`, or @/components/navigation.',
        },
      ],
    },
  },
  forbid(['lib/**'], framework, upwards),
  forbid(['lib/cli/**'], upwards),
)
