import { check, expand, type Reference, type Report, read } from "ispl-playground";
import "ispl-playground/element";
import model from "./model.ispl?raw";
import template from "./template.ispl?raw";

const report: Report = await check(model, { strict: true });
document.querySelector("output")?.append(report.formulae.map(({ verdict }) => verdict).join(" "));

const text = await read(template);
const uses: Reference[] = text.references(template.indexOf("tick"));
text.free();
const { source } = await expand(template, { constants: { n: 4 } });
document.querySelector("samp")?.append(`${uses.length} uses, ${source?.match(/EF/g)?.length} formulae`);

const playground = document.createElement("ispl-playground");
playground.textContent = model;
document.body.append(playground);
