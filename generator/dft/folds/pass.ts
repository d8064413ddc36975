import type { Part } from '../../hardware/part.js';
import type { Rank } from '../../transforms/good-thomas.js';
import type { Transform } from '../../transforms/transform.js';
import type { Sharing } from './ring.js';

/** One rank of `--fold blocks` on shared units. A unit has every port that any of the rank's blocks needs. */
export interface Pass extends Rank, Sharing {
  readonly name: string;
  readonly ports: Transform;
  readonly unit: Part;
}
