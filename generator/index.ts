/** The library: options -> checked design -> netlist, RTL and report. docs/library.md is its manual. */
export type { Generated, GenerateHooks } from './designs/generate.js';
export { generate, type GenerateSettings } from './threads/generate.js';
export type { BlockArea, Report } from './designs/report.js';
export { UsageError } from './options/errors.js';
export { BCH_PRESETS, CODE_PRESETS, type BchPreset, type CodePreset } from './options/presets.js';
export { resolveDesign } from './designs/resolve.js';
export type { ArchitectureName, Fold, InterfaceName, Language, Technology } from './options/names.js';
export type { Design, DesignOptions, Specification } from './options/types.js';
export type { Progress } from './dft/search.js';

export { Builder } from './netlist/builder.js';
export { validate } from './netlist/validate.js';
export { logicDepth } from './cost/depth.js';
export { countCells, transistorsOf, type CellCounts } from './cost/count.js';
export { dump } from './netlist/dump.js';
export { Evaluator } from './netlist/evaluate.js';
export { modulesOf, ONE, ZERO } from './netlist/ir.js';
export type { Cell, Gate, Instance, Module, Net, Netlist, Port, Register, ResetStyle, Signal } from './netlist/ir.js';
export type { Arithmetic, Lut, Memory, Table } from './netlist/ir.js';
export { pipeline, type Pipelined, type PipelineRequest } from './passes/pipeline.js';
export { prune } from './passes/prune.js';
export { printModules } from './hdl/verilog/print.js';

export { cyclicAlgorithm, type CyclicAlgorithm } from './algebra/bilinear.js';
export { cyclotomicCosets } from './algebra/cosets.js';
export { Field } from './algebra/field.js';
export type { BinaryMatrix } from './algebra/matrix.js';
export { optimiseMatrix, type MatrixSearch } from './optimiser/matrix.js';
export type { Program } from './optimiser/program.js';
