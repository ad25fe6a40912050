// Numbers as people read them.

export function counted(count: number | bigint, singular: string, plural = `${singular}s`): string {
  return `${count.toLocaleString("en")} ${Number(count) === 1 ? singular : plural}`;
}

export function superscript(exponent: number): string {
  return String(exponent).replace(/\d/g, (digit) => "⁰¹²³⁴⁵⁶⁷⁸⁹".charAt(Number(digit)));
}

/** State counts are exact and unbounded; past the trillions only their size is readable. */
export function stateCount(digits: string): string {
  if (digits.length <= 15) return counted(BigInt(digits), "reachable state");
  return `About ${digits.charAt(0)}.${digits.slice(1, 3)} × 10${superscript(digits.length - 1)} reachable states`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
