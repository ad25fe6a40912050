// Splits ISPL into words and signs, without its comments. Any text at all has tokens.

export interface Token {
  text: string;
  from: number;
  to: number;
}

const TOKEN = /--.*|CTL\*|[A-Za-z]\w*|\d+|<->|->|<>|!=|<=|>=|\.\.|\S/gu;

export function tokenise(source: string): Token[] {
  const tokens: Token[] = [];
  for (const { 0: text, index } of source.matchAll(TOKEN)) {
    if (!text.startsWith("--")) tokens.push({ text, from: index, to: index + text.length });
  }
  return tokens;
}

export function isWord(token: Token | undefined): token is Token {
  return token !== undefined && /^[A-Za-z]/.test(token.text);
}

/** Equal for two texts that differ only in spacing, comments and a closing semicolon. */
export function fingerprint(source: string): string {
  const texts = tokenise(source).map(({ text }) => text);
  return texts.join(" ").replace(/ ;$/, "");
}
