// Names for the agents of generated models, and ways to say something of each.

const NAMES = ["Ann", "Bob", "Cat", "Dan", "Eve", "Fay", "Gus", "Hal", "Ivy", "Jo", "Kit", "Lee"];

export function cast(size: number): string[] {
  if (size > NAMES.length) throw new RangeError(`there are only ${NAMES.length} names`);
  return NAMES.slice(0, size);
}

export function lower(name: string): string {
  return name.toLowerCase();
}

/** Says something of each name, with `separator` between. */
export function each(names: string[], separator: string, say: (name: string, index: number) => string): string {
  return names.map(say).join(separator);
}
