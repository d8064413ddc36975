import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import tseslint from 'typescript-eslint';

// Data flows one way: each folder may import only from those before it.
const LAYERS = ['generator', 'system', 'sim', 'flow', 'page', 'cli', 'bench', 'test'];
const INNER_LAYERS = {
  generator: [
    'algebra',
    'optimiser',
    'transforms',
    'kept',
    'netlist',
    'options',
    'cost',
    'passes',
    'hardware',
    'stream',
    'dft',
    'points',
    'products',
    'shards',
    'codes',
    'hdl',
    'designs',
    'threads',
  ],
  sim: ['models', 'vectors', 'bench', 'proof', 'power'],
};

const laterThan = (layers, layer) => ({
  regex: `^(\\.\\./)+(${[...layers.slice(layers.indexOf(layer) + 1), 'nothing'].join('|')})/`,
  message: 'A folder imports only from those above it in docs/development.md.',
});

function rulesFor(layer, inner) {
  // sim/bench and bench are different folders, so each pattern counts its steps up.
  const outer = laterThan(LAYERS, layer);
  const patterns = [layer === 'sim' ? { ...outer, regex: outer.regex.replace('+', inner ? '{2}' : '') } : outer];
  if (inner) patterns.push(laterThan(INNER_LAYERS[layer], inner));
  if (layer === 'generator' && inner !== 'threads')
    patterns.push({ regex: '^(execa|node:(child_process|process|os|worker_threads))$' });
  // A golden model shares no algorithm with the generator.
  if (inner === 'models') patterns.push({ regex: '/generator/', allowTypeImports: true });
  return {
    files: [`${layer}/${inner ? `${inner}/` : ''}**/*.ts`],
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-restricted-imports': ['error', { patterns }],
    },
  };
}

export default defineConfig(
  { ignores: ['dist', 'rtl-out', 'bench-out'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  LAYERS.slice(0, -1).flatMap((layer) => [
    rulesFor(layer),
    ...(INNER_LAYERS[layer] ?? []).map((inner) => rulesFor(layer, inner)),
  ]),
);
