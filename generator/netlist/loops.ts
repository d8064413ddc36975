/** Finding feedback: the strongly connected components of a graph, by Tarjan's method with no recursion. */
import type { Graph } from './flatten.js';

/** For each node the number of the loop that it lies on, from 1, or 0 if it lies on none. */
export function loopsOf({ size, starts, operands }: Graph): Int32Array {
  const [loops, found, lowest] = [0, 0, 0].map(() => new Int32Array(size));
  const next = starts.slice();
  const isOpen = new Uint8Array(size);
  const [path, open]: number[][] = [[], []];
  let [visited, count] = [0, 0];
  const enter = (node: number): void => {
    found[node] = lowest[node] = ++visited;
    isOpen[node] = 1;
    path.push(node);
    open.push(node);
  };
  for (let root = 0; root < size; root++) {
    if (!found[root]) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      if (next[node] < starts[node + 1]) {
        const operand = operands[next[node]++];
        if (!found[operand]) enter(operand);
        else if (isOpen[operand]) lowest[node] = Math.min(lowest[node], found[operand]);
        continue;
      }
      path.pop();
      if (path.length > 0) lowest[path[path.length - 1]] = Math.min(lowest[path[path.length - 1]], lowest[node]);
      if (lowest[node] < found[node]) continue;
      const members = open.splice(open.lastIndexOf(node));
      if (members.length > 1) count++;
      for (const member of members) {
        isOpen[member] = 0;
        loops[member] = members.length > 1 ? count : 0;
      }
    }
  }
  return loops;
}
