import { readFileSync } from "node:fs";
import { check } from "ispl-playground";
import "ispl-playground/element";

const { formulae } = await check(readFileSync("model.ispl", "utf8"));
console.log(formulae.map(({ verdict }) => verdict).join(" "));
