/** The checking library, `gen-cfft/sim`. */
export { CheckError, ToolError } from '../system/errors.js';
export type { SimulatorName } from './bench/simulators.js';
export { verify, type VerifyOptions } from './bench/verify.js';
export { goldenModel } from './models/index.js';
export { ERASED, withParity, type Answer, type GoldenModel, type Status, type Vector } from './models/model.js';
export { prove, type Proof, type ProveOptions } from './proof/prove.js';
export { drawVectors, randomVectors } from './vectors/draw.js';
export { parseVectors } from './vectors/read.js';
export type { VectorShape } from './vectors/tokens.js';
export { vectorShapeOf } from './vectors/words.js';
export { formatVectors } from './vectors/write.js';
export { countSwitching, type PowerOptions, type Switching } from './power/switching.js';
