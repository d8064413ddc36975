import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Data flows one way: each folder may import only from those before it.
const LAYERS = ['generator', 'system', 'sim', 'flow', 'cli', 'bench'];

export default defineConfig(
  { ignores: ['dist', 'rtl-out', 'bench-out'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  LAYERS.map((layer, at) => ({
    files: [`${layer}/**/*.ts`],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'no-restricted-imports': [
        'error',
        {
          patterns: [
            { regex: `^(\\.\\./)+(${[...LAYERS.slice(at + 1), 'test'].join('|')})/` },
            ...(layer === 'generator' ? [{ regex: '^(execa|node:(child_process|process|os))$' }] : []),
          ],
        },
      ],
    },
  })),
);
