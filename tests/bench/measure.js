export function timed(work) {
  const start = performance.now();
  const result = work();
  return [performance.now() - start, result];
}

export function quantile(values, share) {
  const sorted = [...values].sort((a, b) => a - b);
  return sorted[Math.min(sorted.length - 1, Math.floor(sorted.length * share))];
}

export const median = (values) => quantile(values, 0.5);
export const rounded = (value) => Number(value.toFixed(2));
