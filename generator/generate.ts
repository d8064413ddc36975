import { elaborate, type Circuit, type OnProgress } from './elaborate.js';
import { headerView } from './header.js';
import type { Netlist } from './netlist/ir.js';
import { resolveDesign } from './options/resolve.js';
import type { Design, DesignOptions } from './options/types.js';
import { reportOf, type Report } from './report.js';
import { moduleTexts } from './verilog/print.js';
import { render } from './verilog/templates.js';

export interface Generated {
  readonly design: Design;
  readonly netlist: Netlist;
  readonly report: Report;
  /** One self-contained Verilog-2001 file. It is printed when first read. */
  readonly verilog: string;
  /** The same text a module at a time, for files too large to hold at once. */
  verilogPieces(): Iterable<string>;
  /** Where the circuit is not quite what was asked for. */
  readonly notes: readonly string[];
}

export interface GenerateHooks {
  readonly onProgress?: OnProgress;
}

function notesOn({ parallel }: Design, { copies, interval, fold }: Circuit): string[] {
  if (parallel === undefined || copies === undefined || copies >= parallel) return [];
  return [
    `--parallel ${parallel} is more than --fold ${fold} can use; built ${copies}, all that interval ${interval} takes`,
  ];
}

/** Throws a UsageError for options that make no design. */
export function generate(options: DesignOptions, { onProgress }: GenerateHooks = {}): Generated {
  const design = resolveDesign(options);
  const circuit = elaborate(design, onProgress);
  const { netlist } = circuit;
  const report = reportOf(design, circuit);
  function* verilogPieces(): Generator<string> {
    yield render('header.v', headerView(design, netlist, report));
    yield* moduleTexts(netlist);
    yield render('footer.v', {});
  }
  let verilog: string | undefined;
  return {
    design,
    netlist,
    report,
    notes: notesOn(design, circuit),
    verilogPieces,
    get verilog(): string {
      return (verilog ??= [...verilogPieces()].join(''));
    },
  };
}
