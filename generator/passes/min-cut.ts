export const SOURCE = 0;
export const SINK = 1;
export const UNCUTTABLE = 1 << 30;

/** Minimum cut by Dinic's method, for networks in which every path from source to sink has an edge of capacity 1. */
export class FlowNetwork {
  private readonly firstEdge: number[] = [-1, -1];
  /** Edge e ^ 1 is the reverse of edge e. */
  private readonly nextEdge: number[] = [];
  private readonly target: number[] = [];
  private readonly spare: number[] = [];

  addVertex(): number {
    return this.firstEdge.push(-1) - 1;
  }

  addEdge(from: number, to: number, capacity: number): void {
    if (from === to || from === SINK || to === SOURCE) return;
    this.nextEdge.push(this.firstEdge[from], this.firstEdge[to]);
    this.firstEdge[from] = this.target.length;
    this.firstEdge[to] = this.target.length + 1;
    this.target.push(to, from);
    this.spare.push(capacity, 0);
  }

  /** Says for each vertex whether it is on the source's side of the minimum cut that lies nearest the source. */
  cut(): (vertex: number) => boolean {
    for (;;) {
      const distances = this.distances();
      if (distances[SINK] < 0) return (vertex) => distances[vertex] >= 0;
      this.saturate(distances);
    }
  }

  private distances(): Int32Array {
    const { firstEdge, nextEdge, target, spare } = this;
    const distances = new Int32Array(firstEdge.length).fill(-1);
    const queue = new Int32Array(firstEdge.length);
    distances[SOURCE] = 0;
    for (let head = 0, tail = 1; head < tail && distances[SINK] < 0; head++) {
      for (let edge = firstEdge[queue[head]]; edge >= 0; edge = nextEdge[edge]) {
        if (spare[edge] === 0 || distances[target[edge]] >= 0) continue;
        distances[target[edge]] = distances[queue[head]] + 1;
        queue[tail++] = target[edge];
      }
    }
    return distances;
  }

  /** Sends one unit along each shortest path until none is left. */
  private saturate(distances: Int32Array): void {
    const { nextEdge, target, spare } = this;
    const current = Int32Array.from(this.firstEdge);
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
