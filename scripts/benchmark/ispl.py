"""Writing ISPL."""
from dataclasses import dataclass
from random import Random
from typing import Iterable, Sequence, TypeVar

Item = TypeVar("Item")


def every(terms: Iterable[str]) -> str:
    return "(" + " and ".join(terms) + ")"


def some(terms: Iterable[str]) -> str:
    return "(" + " or ".join(terms) + ")"


def listed(names: Iterable[str]) -> str:
    return "{" + ", ".join(names) + "}"


def ordered(items: Sequence[Item], shuffler: Random | None) -> Sequence[Item]:
    return shuffler.sample(items, len(items)) if shuffler else items


def section(indent: str, heading: str, lines: Iterable[str]) -> list[str]:
    return [indent + heading, *(f"{indent}  {line};" for line in lines), f"{indent}end {heading.rstrip(':')}"]


@dataclass
class Agent:
    name: str
    variables: Sequence[str]
    actions: Sequence[str]
    protocol: Sequence[str]
    evolution: Sequence[str]
    observes: Sequence[str] = ()
    public: Sequence[str] = ()

    def text(self, shuffler: Random | None) -> str:
        return "\n".join([
            f"Agent {self.name}",
            *(section("  ", "Obsvars:", ordered(self.public, shuffler)) if self.public else []),
            *([f"  Lobsvars = {listed(self.observes)};"] if self.observes else []),
            *section("  ", "Vars:", ordered(self.variables, shuffler)),
            f"  Actions = {listed(self.actions)};",
            *section("  ", "Protocol:", self.protocol), *section("  ", "Evolution:", self.evolution), "end Agent"])


@dataclass
class Model:
    agents: Sequence[Agent]
    propositions: Sequence[str]
    initial: Sequence[str]
    formulae: Sequence[str]
    groups: Sequence[str] = ()
    fairness: Sequence[str] = ()
    semantics: str = "MultiAssignment"

    def text(self, shuffler: Random | None) -> str:
        environment, *others = self.agents
        sections = {"Evaluation": self.propositions, "InitStates": [every(self.initial)], "Groups": self.groups,
                    "Fairness": self.fairness, "Formulae": self.formulae}
        return "\n".join([
            f"Semantics = {self.semantics};",
            *(agent.text(shuffler) for agent in (environment, *ordered(others, shuffler))),
            *(line for heading, lines in sections.items() if lines for line in section("", heading, lines))])
