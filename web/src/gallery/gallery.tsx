// The dialog of examples, in the order of a course: a card for each, with its picture and the start of its story.

import type { JSX } from "preact";
import { Button } from "../ui/button";
import { Dialog } from "../ui/dialog";
import { course, type Example } from "./examples";

interface Opener {
  site: string;
  onOpen(source: string): void;
}

function Hint({ text, opening }: { text: string | undefined; opening: string }): JSX.Element | null {
  if (!text) return null;
  return (
    <p>
      <strong>{opening}</strong>
      {text.slice(opening.length)}
    </p>
  );
}

function Card({ example, site, onOpen }: Opener & { example: Example }): JSX.Element {
  const { name, title, opening, rest, look, attempt, source } = example;
  return (
    <article class="card" aria-label={title}>
      <img class="thumbnail" alt="" loading="lazy" src={`${site}thumbnails/${name}.svg`} />
      <h4>{title}</h4>
      <p>{opening}</p>
      <details>
        <summary>More</summary>
        {rest.map((paragraph) => (
          <p key={paragraph}>{paragraph}</p>
        ))}
        <Hint text={look} opening="Look at" />
        <Hint text={attempt} opening="Try" />
      </details>
      <div class="card-actions">
        <Button kind="primary" aria-label={`Open ${title}`} onClick={() => onOpen(source)}>
          Open
        </Button>
      </div>
    </article>
  );
}

export function Gallery({ site, onOpen, onClose }: Opener & { onClose(): void }): JSX.Element {
  const open = (source: string): void => {
    onClose();
    onOpen(source);
  };
  return (
    <Dialog kind="gallery" title="Gallery" onClose={onClose}>
      <p class="lead">
        In the order of a course. If the subject is new to you, begin with{" "}
        <a href={new URL("lecture.html", site).href} target="_blank" rel="noopener">
          a short lecture on knowledge and time
        </a>
        .
      </p>
      {course.map(({ topic, examples }) => (
        <section key={topic} class="chapter">
          <h3>{topic}</h3>
          <div class="cards">
            {examples.map((example) => (
              <Card key={example.name} example={example} site={site} onOpen={open} />
            ))}
          </div>
        </section>
      ))}
    </Dialog>
  );
}
