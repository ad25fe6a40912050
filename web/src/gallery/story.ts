// Reads the comment that an example opens with: its title, then paragraphs of its story, of which one may begin
// "Look at" and one "Try". Lines that begin `-- @` are for the viewer.

export interface Story {
  title: string;
  /** Its first sentence or two. */
  opening: string;
  /** The paragraphs after the opening. */
  rest: string[];
  look: string | undefined;
  attempt: string | undefined;
}

/** A second sentence joins the opening if both then fit in about four lines of a card. */
const LONGEST_OPENING = 150;

export function readStory(source: string): Story {
  const comment = (/^(--.*\n)*/.exec(source)?.[0] ?? "").replace(/^--\s*@.*\n/gm, "").replace(/^-- ?/gm, "");
  const [title = "", ...paragraphs] = comment
    .split("\n\n")
    .map((paragraph) => paragraph.trim().replace(/\s+/g, " "))
    .filter(Boolean);
  const look = paragraphs.find((paragraph) => paragraph.startsWith("Look at"));
  const attempt = paragraphs.find((paragraph) => paragraph.startsWith("Try"));
  const [first = "", ...later] = paragraphs.filter((paragraph) => paragraph !== look && paragraph !== attempt);
  const sentences = first.split(/(?<=[.?!]) (?=[A-Z])/);
  const taken = sentences.slice(0, 2).join(" ").length <= LONGEST_OPENING ? 2 : 1;
  const rest = [sentences.slice(taken).join(" "), ...later].filter(Boolean);
  return { title, opening: sentences.slice(0, taken).join(" "), rest, look, attempt };
}
