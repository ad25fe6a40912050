// Measures completion in a file of 5,000 lines on the built page: from a key that edits the text to the list being in
// the document, so the text is read afresh each time. Run it in web/, as `npx tsx bench/completion.ts`.

import { chromium } from "@playwright/test";
import { publish, startHost } from "../tests/support/host";

const LINES = 5_000;
const EDITS = 21;
/** Long enough for the colours and the search for mistakes to have caught up with the edit before. */
const REST_MS = 1_000;

function agent(index: number): string {
  return `Agent Worker${index}
  Vars:
    state : {idle, busy, done};
    count : 0..7;
  end Vars
  Actions = {start, finish, wait};
  Protocol:
    state = idle : {start, wait};
    state = busy and count < 7 : {finish, wait};
    Other : {wait};
  end Protocol
  Evolution:
    state = busy if Action = start and Worker0.Action = wait;
    state = done and count = count + 1 if Action = finish;
  end Evolution
end Agent
`;
}

// Each agent has a proposition too. The last formula is unfinished, as it is while one types, so nothing is checked.
const indices = [...Array(Math.ceil(LINES / agent(0).split("\n").length)).keys()];
const model = `${indices.map(agent).join("")}Evaluation
${indices.map((index) => `  done${index} if Worker${index}.state = done;\n`).join("")}end Evaluation
InitStates
  Worker0.state = idle;
end InitStates
Formulae
  AG `;

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM || undefined });
const host = await startHost();
publish(host);
const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
await page.goto(`${host.url}site/#code=${encodeURIComponent(model)}`);
await page.getByRole("textbox", { name: "ISPL model" }).press("ControlOrMeta+End");
await page.locator(".cm-kind-proposition").first().waitFor();

const times: number[] = [];
while (times.length < EDITS) {
  await page.waitForTimeout(REST_MS);
  await page.evaluate(`void (window.taken = new Promise((resolve) => {
    let start;
    addEventListener("keydown", (event) => { start = event.timeStamp; }, { once: true, capture: true });
    new MutationObserver((_, observer) => {
      if (!document.querySelector(".cm-completionLabel")) return;
      observer.disconnect();
      resolve(performance.now() - start);
    }).observe(document, { subtree: true, childList: true });
  }))`);
  await page.keyboard.press("d");
  times.push(Math.round(await page.evaluate<number>("taken")));
  await page.keyboard.press("Escape");
  await page.keyboard.press("Backspace");
}
times.sort((one, other) => one - other);
const lines = model.split("\n").length;
console.log(`ms from a key to its completions in ${lines} lines: median ${times[EDITS >> 1]}, worst ${times.at(-1)}`);

await browser.close();
await host.close();
