/** The FPGA families of `--for`, as data. A new family is a new entry. */

/** What a family builds logic and memories from. */
export interface Resources {
  readonly lutInputs: number;
  /** In LUTs, where circuits are compared. Most flip-flops lie beside a LUT that is in use anyway. */
  readonly flipFlopArea: number;
  /** A flip-flop obeys its reset only while it is enabled, so the two are joined in a LUT. */
  readonly resetNeedsEnable: boolean;
  /** One unit of RAM made of LUTs, and how many it takes. */
  readonly distributedRam?: { readonly words: number; readonly bits: number; readonly luts: number };
  /** The words of the deepest memory that `--ram auto` keeps out of block RAM. */
  readonly deepestInLogic: number;
  readonly blockRam: {
    readonly shapes: readonly (readonly [words: number, bits: number])[];
    /** A memory with more address bits has multiplexers after its blocks. */
    readonly addressBits: number;
    /** The levels that Yosys puts before a block's write enable. */
    readonly writeLevels: number;
  };
}

/** In ns, on the family's fastest part. */
export interface CellDelays {
  /** From the clock to the output, and the setup. */
  readonly flipFlop: number;
  readonly lut: number;
  /** For each bit of a carry chain. */
  readonly carry: number;
  readonly blockRamRead: number;
  readonly blockRamSetup: number;
}

/** The wires on the slowest paths of a placed design, in ns. `make delays` fits them. */
export interface WireDelays {
  /** To one load, in a design of 1,000 LUTs. */
  readonly wire: number;
  /** For each doubling of the loads. Enables are cheaper, since neighbouring flip-flops share one. */
  readonly fanOut: number;
  readonly enableFanOut: number;
  /** Once in each path: of thousands of paths, some take a long way round. */
  readonly detour: number;
  /** In its place, for a wire from or to a block RAM, since those lie in a few rows or columns. */
  readonly blockRamWire: number;
  /** Wires grow as this power of the design's size. */
  readonly growth: number;
}

export interface Part {
  readonly luts: number;
  readonly blockRams: number;
  /** Its delays over those of the fastest part. */
  readonly slowdown: number;
  /** What chooses it in nextpnr. */
  readonly flags: readonly string[];
}

export interface DeviceFamily extends Resources {
  readonly title: string;
  readonly cells: CellDelays;
  readonly wires: WireDelays;
  /** `--clock` must hold even if every wire is this many times as slow, since placements vary. */
  readonly wireMargin: number;
  /** The levels of LUTs that take as long as a block RAM's read. */
  readonly levelsOfRead: number;
  /** No placer has confirmed its delays. */
  readonly isUnchecked?: boolean;
  /** The first is the default. */
  readonly parts: Readonly<Record<string, Part>>;
  /** The extension of its file of constraints. */
  readonly constraints: 'pcf' | 'lpf' | 'xdc';
}

const ice40Part = (name: string, pins: string, luts: number, blockRams: number, slowdown: number): Part => ({
  luts,
  blockRams,
  slowdown,
  flags: [`--${name}`, '--package', pins],
});

const ECP5_SIZES = { '85k': [83_640, 208], '45k': [43_848, 108], '25k': [24_288, 56] };
const ECP5_GRADES = [
  ['8', 1],
  ['7', 1.14],
  ['6', 1.31],
] as const;

const ECP5_PARTS = Object.fromEntries(
  Object.entries(ECP5_SIZES).flatMap(([size, [luts, blockRams]]) =>
    ECP5_GRADES.map(([grade, slowdown]) => [
      `${size}-${grade}`,
      { luts, blockRams, slowdown, flags: [`--${size}`, '--speed', grade, '--package', 'CABGA381'] },
    ]),
  ),
);

const SHAPES_OF_18_KBIT = [
  [512, 36],
  [1024, 18],
  [2048, 9],
  [4096, 4],
  [8192, 2],
  [16384, 1],
] as const;

const ECP5_WIRES: WireDelays = {
  wire: 0.3,
  fanOut: 0.07,
  enableFanOut: 0,
  detour: 1.24,
  blockRamWire: 0.78,
  growth: 0.1,
};

export const FAMILY_NAMES = ['ice40', 'ecp5', 'xilinx'] as const;
export type FamilyName = (typeof FAMILY_NAMES)[number];

/** The cells' delays are nextpnr's for the Lattice parts, and for Xilinx those that Yosys has from Project X-Ray for the Artix-7. */
export const FAMILIES: Readonly<Record<FamilyName, DeviceFamily>> = {
  ice40: {
    title: 'iCE40',
    lutInputs: 4,
    flipFlopArea: 1 / 4,
    resetNeedsEnable: true,
    deepestInLogic: 4,
    blockRam: {
      shapes: [
        [256, 16],
        [512, 8],
        [1024, 4],
        [2048, 2],
      ],
      addressBits: 11,
      writeLevels: 1,
    },
    cells: { flipFlop: 0.64, lut: 0.4, carry: 0.126, blockRamRead: 2.15, blockRamSetup: 0.2 },
    wires: { wire: 0.26, fanOut: 0.16, enableFanOut: 0.14, detour: 1.29, blockRamWire: 0.92, growth: 0.07 },
    wireMargin: 1.22,
    levelsOfRead: 2,
    parts: {
      hx8k: ice40Part('hx8k', 'ct256', 7680, 32, 1),
      lp8k: ice40Part('lp8k', 'cm225', 7680, 32, 1.48),
      up5k: ice40Part('up5k', 'sg48', 5280, 30, 2.27),
      hx1k: ice40Part('hx1k', 'tq144', 1280, 16, 1),
    },
    constraints: 'pcf',
  },
  ecp5: {
    title: 'ECP5',
    lutInputs: 4,
    flipFlopArea: 1 / 4,
    resetNeedsEnable: false,
    distributedRam: { words: 16, bits: 4, luts: 6 },
    deepestInLogic: 64,
    blockRam: { shapes: SHAPES_OF_18_KBIT, addressBits: 14, writeLevels: 0 },
    cells: { flipFlop: 0.4, lut: 0.18, carry: 0.03, blockRamRead: 4.26, blockRamSetup: 0.2 },
    wires: ECP5_WIRES,
    wireMargin: 1.18,
    levelsOfRead: 5,
    parts: ECP5_PARTS,
    constraints: 'lpf',
  },
  xilinx: {
    title: 'Xilinx 7-series',
    lutInputs: 6,
    flipFlopArea: 1 / 5,
    resetNeedsEnable: false,
    distributedRam: { words: 64, bits: 3, luts: 4 },
    deepestInLogic: 256,
    blockRam: { shapes: SHAPES_OF_18_KBIT, addressBits: 15, writeLevels: 0 },
    cells: { flipFlop: 0.3, lut: 0.13, carry: 0.03, blockRamRead: 2.45, blockRamSetup: 0.74 },
    wires: ECP5_WIRES,
    wireMargin: 1.18,
    levelsOfRead: 3,
    isUnchecked: true,
    parts: {},
    constraints: 'xdc',
  },
};

/** What each word of `--for` assumes, but for `gates`. `lut4` and `lut6` have a family's resources, and no delays. */
export const RESOURCES: Readonly<Record<string, Resources | undefined>> = {
  lut6: FAMILIES.xilinx,
  lut4: FAMILIES.ice40,
  ...FAMILIES,
};

export const PART_NAMES = FAMILY_NAMES.flatMap((name) => Object.keys(FAMILIES[name].parts));

export const isFamilyName = (name?: string): name is FamilyName => FAMILY_NAMES.some((family) => family === name);

export const familyOfPart = (part: string): FamilyName => FAMILY_NAMES.find((name) => part in FAMILIES[name].parts)!;

export const defaultPartOf = (family: FamilyName): string | undefined => Object.keys(FAMILIES[family].parts).at(0);

/** A family, and one of its parts if it has any. */
export interface Device {
  readonly family: FamilyName;
  readonly part?: string;
}

export const partOf = ({ family, part }: Device): Part | undefined => FAMILIES[family].parts[part ?? ''];

export const titleOf = ({ family, part }: Device): string => [FAMILIES[family].title, part].join(' ').trim();
