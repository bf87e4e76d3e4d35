import type { Cell } from '../../engine/hierarchy/order/cell.js';
import { dissect, type Dissection } from '../../engine/hierarchy/order/nested-dissection.js';

export default function dissectTask({ cell, maxPart }: { cell: Cell; maxPart: number }): Dissection {
  return dissect(cell, maxPart);
}
