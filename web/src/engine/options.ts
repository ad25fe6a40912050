// How a model is checked. Links and saved work keep these, so a field may be added but never changed.

export interface CheckOptions {
  strict: boolean;
  atlk: 0 | 1 | 2;
  uniform: boolean;
  uniform_group?: string;
  /** Left out when it is off. */
  abstraction?: true;
}

export const DEFAULT_OPTIONS: CheckOptions = { strict: false, atlk: 1, uniform: false };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** An option that is missing takes its default. One that this release cannot honour is listed in `ignored`. */
export function readOptions(stored: unknown): { options: CheckOptions; ignored: string[] } {
  const options = { ...DEFAULT_OPTIONS };
  const ignored: string[] = [];
  for (const [name, value] of Object.entries(isRecord(stored) ? stored : {})) {
    if ((name === "strict" || name === "uniform") && typeof value === "boolean") options[name] = value;
    else if (name === "atlk" && (value === 0 || value === 1 || value === 2)) options.atlk = value;
    else if (name === "uniform_group" && typeof value === "string") options.uniform_group = value;
    else if (name === "abstraction" && typeof value === "boolean")
      Object.assign(options, value && { abstraction: true });
    else ignored.push(name);
  }
  if (options.uniform_group !== undefined) options.uniform = true;
  return { options, ignored };
}

export function sameOptions(one: CheckOptions, other: CheckOptions): boolean {
  const names = Object.keys({ ...one, ...other }) as (keyof CheckOptions)[];
  return names.every((name) => one[name] === other[name]);
}

/** The options that bear on verdicts and are not the default, in a few words each. */
export function summarise({ atlk, uniform, uniform_group, strict, abstraction }: CheckOptions): string[] {
  return [
    ["Strategies unaided by fairness", "", "Strategies on what agents see"][atlk] ?? "",
    uniform ? `Uniform protocols${uniform_group === undefined ? "" : ` for ${uniform_group}`}` : "",
    abstraction ? "Abstraction" : "",
    strict ? "Strict" : "",
  ].filter(Boolean);
}
