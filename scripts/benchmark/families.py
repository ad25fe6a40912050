"""The scalable families: each is a template in this folder, whose size is the constant n."""
import re
import subprocess
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

HERE = Path(__file__).parent


@dataclass
class Model:
    path: Path
    constants: dict[str, int] = field(default_factory=dict)

    def words(self) -> list[str]:
        """The end of a command line."""
        return [*(f"--const={name}={value}" for name, value in self.constants.items()), str(self.path)]

    def plain(self, ispl: str, scratch: Path) -> "Model":
        """The same without templates, as MCMAS needs it."""
        if not self.constants:
            return self
        path = scratch / f"{self.path.stem}_{self.constants['n']}.ispl"
        path.write_bytes(subprocess.check_output([ispl, "expand", *self.words()]))
        return Model(path)


def shuffled(plain: str, shuffler: Random) -> str:
    """With the agents after the Environment, and the variables of each section, in a random order."""
    def section(found: re.Match[str]) -> str:
        declarations = re.findall(r"[^;]+;", found[2])
        return f"{found[1]}:{''.join(shuffler.sample(declarations, len(declarations)))}\n  end {found[1]}"

    opening, *parts = re.split(r"^(Agent .*?^end Agent\n)", re.sub(r"--.*", "", plain), flags=re.M | re.S)
    environment, *others = parts[::2]
    agents = "".join([environment, *shuffler.sample(others, len(others))])
    return opening + re.sub(r"\b(Obsvars|Vars):(.*?)end \1", section, agents, flags=re.S) + parts[-1]


def locate(name: str, table: Path, ispl: str, scratch: Path) -> Model:
    """A path from the table's folder, `family:NAME:SIZE`, or `family:NAME:SIZE:SEED` with shuffled declarations."""
    if not name.startswith("family:"):
        return Model((table.parent / name).resolve())
    _, family, size, *seed = name.split(":")
    member = Model((HERE / f"{family}.ispl").resolve(), {"n": int(size)})
    if not seed:
        return member
    path = scratch / f"{name.replace(':', '_')}.ispl"
    path.write_text(shuffled(member.plain(ispl, scratch).path.read_text(), Random(int(seed[0]))))
    return Model(path)
