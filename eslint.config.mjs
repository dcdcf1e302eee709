import js from '@eslint/js'
import reactHooks from 'eslint-plugin-react-hooks'
import { defineConfig, globalIgnores } from 'eslint/config'
import tseslint from 'typescript-eslint'

const tests = ['**/*.test.{ts,tsx}', 'e2e/**']
const sharedWithBrowser = ['model/collections', 'model/entities', 'model/values', 'model/wire']

const framework = { regex: '^(react|react-dom|next)(/|$)', message: 'lib/ knows nothing of React or Next.' }
const upwards = { regex: '^@/(app|components)/', message: 'Imports run from app to components to lib.' }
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
  globalIgnores(['.next', '**/.inlay', 'dist', 'next-env.d.ts', 'test-results', 'playwright-report']),
  js.configs.recommended,
  tseslint.configs.strict,
  {
    files: ['**/*.{js,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  { files: ['{app,components}/**'], extends: [reactHooks.configs.flat.recommended] },
  {
    files: ['{app,bench,components,lib,prisma}/**/*.{ts,tsx}'],
    ignores: tests,
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 300, skipBlankLines: true, skipComments: true }],
    },
  },
  forbid(['components/**'], libExcept(sharedWithBrowser), { regex: '^@/app/', message: upwards.message }),
  forbid(['lib/**'], framework, upwards),
  forbid(['lib/cli/**'], upwards),
)
