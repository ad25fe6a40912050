import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { check, expand, open, read, words } from "ispl-playground";
import "ispl-playground/element";

const template = readFileSync("template.ispl", "utf8");
const options = { constants: { n: 4 } };
assert.equal((await check(template, options)).reachable_states, "5");
assert.equal((await check((await expand(template, options)).source)).formulae.length, 4);
assert.equal((await expand(template, { constants: { m: 4 } })).diagnostics[0].code, "unknown_constant");
const text = await read(template);
assert.equal(text.rename(template.indexOf("tick"), "step").length, 2);
assert.throws(() => text.rename(template.indexOf("tick"), "end"), /end/);
text.free();
assert.ok((await words()).some(({ word }) => word === "GCK"));

const game = await open(`Agent Ann Vars: won : boolean; end Vars Actions = {idle, win};
  Protocol: Other : {idle, win}; end Protocol Evolution: won = true if Action = win; end Evolution end Agent
  Evaluation won if Ann.won = true; end Evaluation InitStates Ann.won = false; end InitStates`);
const everyOneWins = game.equilibriumFormula([{ agent: "Ann", formula: "F won" }], "F won");
assert.equal(game.tryFormula(everyOneWins).formulae[0].verdict, true);
// An equilibrium is shown at first. From a profile that is none, Ann deviates.
assert.equal(game.evidence(everyOneWins).plays.length, 1);
assert.equal(game.evidenceWith(everyOneWins, [{ variable: "x_Ann", action: "idle" }]).plays.length, 2);
game.free();

const { formulae } = await check(readFileSync("model.ispl", "utf8"));
console.log(formulae.map(({ verdict }) => verdict).join(" "));
