/** The checking library, `gen-cfft/sim`. */
export { CheckError, ToolError } from '../system/errors.js';
export { goldenModel, type GoldenModel, type Vector } from './golden.js';
export type { SimulatorName } from './simulators.js';
export { formatVectors, parseVectors, randomVectors, type VectorShape } from './vectors.js';
export { verify, type VerifyOptions } from './verify.js';
export { prove, type Proof, type ProveOptions } from './prove.js';
