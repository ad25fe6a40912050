// Small models whose verdicts are plain from their text.

interface Counter {
  /** The counter steps from 0 up to this and stays there. */
  top?: number;
  /** The condition of the proposition `p`. */
  p?: string;
  formulae: string[];
}

export function counter({ top = 3, p = "C.n = 1", formulae }: Counter): string {
  return `Agent C
  Vars:
    n : 0..${top};
  end Vars
  Actions = {tick};
  Protocol:
    Other : {tick};
  end Protocol
  Evolution:
    n = n + 1 if n < ${top};
  end Evolution
end Agent
Evaluation
  start if C.n = 0;
  done if C.n = ${top};
  p if ${p};
end Evaluation
InitStates
  C.n = 0;
end InitStates
Formulae
${formulae.map((formula) => `  ${formula};`).join("\n")}
end Formulae
`;
}

/** Of the example that a first visit opens on. */
export const FIRST_VERDICTS = "TFTFTTT";

/** The line of a counter's first formula. */
export const FORMULA_LINE = 22;

/** True, false, true, in 4 states. */
export const SHORT = counter({ formulae: ["AF done", "AG start", "AX K(C, p)"] });

/** It has `top` + 1 states. The first formula holds if `last` is at most `top`, and the second if it is over 2. */
export const SIZED = `-- A sized counter
Constants
top = 3; -- 1..6 steps
last = top - 1;
end Constants
${counter({ p: "C.n = last", formulae: ["AF p", "!p and AX !p and AX AX !p"] }).replaceAll("3", "top")}`;

/** Its states are found one step at a time, two billion times. */
export const SLOW_TO_EXPLORE = counter({ top: 2_000_000_000, formulae: ["AF done"] });

/** Every state is initial, so it is explored at once; but the second formula's fixpoint gains one state a round. */
export const SLOW_TO_DECIDE = counter({
  top: 2_000_000_000,
  formulae: ["done -> AX done", "EF done", "start"],
}).replace("InitStates\n  C.n = 0;", "InitStates\n  C.n = 0 or !(C.n = 0);");

/** Ann must name a coin that she cannot see: she can if strategies see everything, and not otherwise. */
export const GUESS = `-- A guess
Agent Environment
  Vars:
    coin : {heads, tails};
    won : boolean;
  end Vars
  Actions = {watch};
  Protocol:
    Other : {watch};
  end Protocol
  Evolution:
    won = true if coin = heads and Ann.Action = say_heads or coin = tails and Ann.Action = say_tails;
  end Evolution
end Agent
Agent Ann
  Vars:
    mood : {calm, tense};
  end Vars
  Actions = {say_heads, say_tails};
  Protocol:
    Other : {say_heads, say_tails};
  end Protocol
  Evolution:
    mood = calm if mood = tense;
  end Evolution
end Agent
Evaluation
  won if Environment.won = true;
end Evaluation
InitStates
  Environment.won = false and Ann.mood = calm;
end InitStates
Groups
  ann = {Ann};
  table = {Environment};
end Groups
Formulae
  <ann>X won;
  EX won;
end Formulae
`;
