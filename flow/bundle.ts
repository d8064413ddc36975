/** The files of the hand-off: everything needed to simulate and integrate a design without Node. */
import type { Generated } from '../generator/designs/generate.js';
import { PRINTERS } from '../generator/hdl/index.js';
import { render } from '../generator/hdl/templates.js';
import { isLongRun } from '../sim/bench/cycles.js';
import { makeBench, VCD_FILE } from '../sim/bench/files.js';
import { GHDL_RUN_FLAGS, VERILATOR_RUN_FLAGS, verilatorFlags } from '../sim/bench/flags.js';
import type { Vector } from '../sim/models/model.js';
import { vectorsFor } from '../sim/vectors/for-design.js';
import { toJson } from '../system/json.js';
import { constraintsFor, familyConstraints, periodOf } from './constraints.js';
import { vendorScripts } from './vendors.js';

export interface BundleOptions {
  /** Without `vectors`, `count` are drawn from `seed`. The seed also sets the bench's stalls. */
  readonly vectors?: readonly Vector[];
  readonly count?: number;
  readonly seed?: number;
  /** Of the vector files that are written. */
  readonly wireOrder?: boolean;
  /** Of the clock in the constraints, in ns. By default it is the design's. */
  readonly period?: number;
}

export function bundleFiles(
  generated: Generated,
  { vectors, count, wireOrder, seed = 1, period }: BundleOptions,
): Record<string, string> {
  const { report, design } = generated;
  const { name, language } = design;
  const source = `${name}.${PRINTERS[language].extension}`;
  const sent = vectors ?? vectorsFor(generated, count, seed).vectors;
  const bench = makeBench(generated, sent, { seed, wireOrder });
  const view = {
    name,
    source,
    isVhdl: language === 'vhdl',
    report,
    bench,
    vcdFile: VCD_FILE,
    yosysArch: design.device?.family ?? (design.technology === 'lut4' ? 'ice40' : 'xilinx'),
    vectorFiles: Object.keys(bench.files).filter((file) => file !== bench.source),
    verilatorFlags: verilatorFlags(isLongRun(report, sent.length)).join(' '),
    verilatorRunFlags: VERILATOR_RUN_FLAGS.join(' '),
    ghdlRunFlags: GHDL_RUN_FLAGS,
  };
  return {
    [source]: generated.rtl,
    ...bench.files,
    [`${name}.json`]: toJson(report),
    [`${name}.sdc`]: constraintsFor(generated, period ?? periodOf(design)),
    ...familyConstraints(generated, period),
    [`${name}.f`]: `${source}\n`,
    [`${name}.core`]: render('bundle/core', view),
    ...vendorScripts(generated, source),
    Makefile: render(`bundle/Makefile.${language}`, view),
  };
}
