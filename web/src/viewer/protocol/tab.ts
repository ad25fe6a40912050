// The state of the protocol tab: what the protocols' tests of knowledge came to.

import { signal } from "@preact/signals";
import type { Synthesis, TestingLine } from "../../engine/types";
import { saveFile } from "../../ui/save-file";
import type { Context, Survey } from "../context";
import type { LineRange } from "../store";
import { Task } from "../task";

/** The alternatives of a condition that are shown at first, and when asked for. */
const ALTERNATIVES = { few: 12, many: 1_000 };

export interface Protocol {
  survey: Survey;
  synthesis: Synthesis;
  /** Whether longer conditions can be asked for. */
  abridged: boolean;
}

export class ProtocolTab {
  readonly state = signal<Protocol | null>(null);
  /** The lines of the test that is pointed at. */
  readonly lit = signal<LineRange[]>([]);
  readonly task = new Task();

  present({ survey }: Context): void {
    if (survey !== this.state.value?.survey) this.#ask(survey, ALTERNATIVES.few);
  }

  showMore(survey: Survey): void {
    this.#ask(survey, ALTERNATIVES.many);
  }

  light(lines: readonly TestingLine[]): void {
    this.lit.value = lines.map(({ line }) => ({ line, end_line: line }));
  }

  save({ queries }: Survey): void {
    this.task.run(async (wait) => saveFile("synthesised.ispl", "text/plain", await wait(queries.synthesisedModel())));
  }

  #ask(survey: Survey, limit: number): void {
    this.task.run(
      async (wait) => {
        const synthesis = await wait(survey.queries.synthesis(limit));
        const isCut = synthesis.tests.some(({ cases }) => cases.some(({ truncated }) => truncated));
        this.state.value = { survey, synthesis, abridged: isCut && limit < ALTERNATIVES.many };
      },
      () => {
        if (survey !== this.state.value?.survey) this.state.value = null;
      },
    );
  }
}
