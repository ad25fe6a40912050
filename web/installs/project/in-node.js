import { readFileSync } from "node:fs";
import { check } from "ispl-playground";

const { formulae } = await check(readFileSync("model.ispl", "utf8"));
console.log(formulae.map(({ verdict }) => verdict).join(" "));
