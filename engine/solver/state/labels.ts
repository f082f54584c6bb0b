/** Renumbers labels in place, from 0 in order of first appearance, and returns their count. Negative ones stay. */
export function renumber(labels: Int32Array): number {
  let most = 0;
  for (let area = 0; area < labels.length; area++) most = Math.max(most, labels[area]);
  const numberByLabel = new Int32Array(most + 1).fill(-1);
  let count = 0;
  for (let area = 0; area < labels.length; area++) {
    if (labels[area] < 0) continue;
    if (numberByLabel[labels[area]] < 0) numberByLabel[labels[area]] = count++;
    labels[area] = numberByLabel[labels[area]];
  }
  return count;
}

/** The labels of `areas` alone, renumbered. */
export function labelsAmong(labels: Int32Array, areas: Int32Array): Int32Array {
  const numberByLabel = new Map<number, number>();
  const numbers = new Int32Array(areas.length).fill(-1);
  for (let at = 0; at < areas.length; at++) {
    const label = labels[areas[at]];
    if (label < 0) continue;
    const number = numberByLabel.get(label) ?? numberByLabel.size;
    if (number === numberByLabel.size) numberByLabel.set(label, number);
    numbers[at] = number;
  }
  return numbers;
}
