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

/** Up to this many, a space between the columns of a face still leaves it narrow. */
const SPACED_COLUMNS = 6;

/** Part of a `@show` line, with a column for the variable of each name. */
export function columns(names: string[], variable: (name: string, index: number) => string): string {
  return each(names, names.length > SPACED_COLUMNS ? "" : " ", (name, index) => `{${variable(name, index)}}`);
}

/** `@glyph` lines that show each name's Boolean variables as its initial, or else as a dot. */
export function initials(names: string[], variables: (name: string) => string): string {
  return each(names, "\n", (name) => `-- @glyph ${variables(name)}: true = ${name[0]}, false = ·`);
}
