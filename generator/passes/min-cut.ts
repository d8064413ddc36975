export const SOURCE = 0;
export const SINK = 1;
export const UNCUTTABLE = 1 << 30;

/** Minimum cut by Dinic's method, for networks in which every edge is of small capacity or cannot be cut. */
export class FlowNetwork {
  private readonly firstEdge: Int32Array;
  /** Edge e ^ 1 is the reverse of edge e. */
  private readonly nextEdge: Int32Array;
  private readonly target: Int32Array;
  private readonly spare: Int32Array;
  private vertices = 2;
  private edges = 0;

  constructor(mostVertices: number, mostEdges: number) {
    this.firstEdge = new Int32Array(2 + mostVertices);
    [this.nextEdge, this.target, this.spare] = [0, 1, 2].map(() => new Int32Array(2 * mostEdges));
    this.clear();
  }

  clear(): void {
    this.firstEdge.fill(-1);
    this.vertices = 2;
    this.edges = 0;
  }

  addVertex(): number {
    return this.vertices++;
  }

  addEdge(from: number, to: number, capacity: number): void {
    if (from === to || from === SINK || to === SOURCE) return;
    this.link(from, to, capacity);
    this.link(to, from, 0);
  }

  /** Says for each vertex whether it is on the source's side of the minimum cut that lies nearest the source, if there is one. */
  cut(): ((vertex: number) => boolean) | undefined {
    if (this.distances(UNCUTTABLE)[SINK] >= 0) return undefined;
    for (;;) {
      const distances = this.distances();
      if (distances[SINK] < 0) return (vertex) => distances[vertex] >= 0;
      this.saturate(distances);
    }
  }

  private link(from: number, to: number, capacity: number): void {
    const edge = this.edges++;
    this.nextEdge[edge] = this.firstEdge[from];
    this.firstEdge[from] = edge;
    this.target[edge] = to;
    this.spare[edge] = capacity;
  }

  private distances(leastSpare = 1): Int32Array {
    const { firstEdge, nextEdge, target, spare } = this;
    const distances = new Int32Array(this.vertices).fill(-1);
    const queue = new Int32Array(this.vertices);
    distances[SOURCE] = 0;
    for (let head = 0, tail = 1; head < tail && distances[SINK] < 0; head++) {
      for (let edge = firstEdge[queue[head]]; edge >= 0; edge = nextEdge[edge]) {
        if (spare[edge] < leastSpare || distances[target[edge]] >= 0) continue;
        distances[target[edge]] = distances[queue[head]] + 1;
        queue[tail++] = target[edge];
      }
    }
    return distances;
  }

  /** Sends one unit along each shortest path until none is left. */
  private saturate(distances: Int32Array): void {
    const { nextEdge, target, spare } = this;
    const current = this.firstEdge.slice(0, this.vertices);
    const path: number[] = [];
    for (let vertex = SOURCE; ;) {
      if (vertex === SINK) {
        for (const edge of path.splice(0)) {
          spare[edge]--;
          spare[edge ^ 1]++;
        }
        vertex = SOURCE;
      }
      let edge = current[vertex];
      while (edge >= 0 && (spare[edge] === 0 || distances[target[edge]] !== distances[vertex] + 1))
        edge = nextEdge[edge];
      current[vertex] = edge;
      if (edge >= 0) {
        path.push(edge);
        vertex = target[edge];
      } else if (vertex === SOURCE) return;
      else {
        distances[vertex] = -1;
        vertex = target[path.pop()! ^ 1];
      }
    }
  }
}
