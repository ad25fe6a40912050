import { check, type Report } from "ispl-playground";
import "ispl-playground/element";
import model from "./model.ispl?raw";

const report: Report = await check(model, { strict: true });
document.querySelector("output")?.append(report.formulae.map(({ verdict }) => verdict).join(" "));

const playground = document.createElement("ispl-playground");
playground.textContent = model;
document.body.append(playground);
