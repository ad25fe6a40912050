// Numbers as people read them.

export function counted(count: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${Number(count) === 1 ? singular : plural}`;
}

/** State counts are exact and unbounded; past the trillions only their size is readable. */
export function stateCount(digits: string): string {
  if (digits.length <= 15) return counted(BigInt(digits), "reachable state");
  const exponent = String(digits.length - 1).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
  return `About ${digits.charAt(0)}.${digits.slice(1, 3)} × 10${exponent} reachable states`;
}
