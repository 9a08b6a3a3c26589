"""Starts changediag's jar inside Python, and shows its results in a notebook."""

import subprocess
from pathlib import Path
from typing import Any, Iterable, Sequence

import jpype
import jpype.imports
from IPython.display import SVG, Markdown, display

ROOT = Path(__file__).resolve().parent.parent

# Debian keeps the Java half of JPype apart from the Python half.
DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")


def start() -> None:
    """Builds the jar where it is stale, and makes `org.changediag` importable."""
    if jpype.isJVMStarted():
        return
    launch = subprocess.run([ROOT / "bin/changediag", "--version"], capture_output=True, text=True)
    if launch.returncode != 0:
        raise RuntimeError("the jar could not be built:\n" + launch.stderr)
    print(launch.stdout, end="")
    jars = [ROOT / "target/changediag.jar"]
    if not (Path(jpype.__file__).parent.parent / DEBIAN_JPYPE.name).exists():
        jars.append(DEBIAN_JPYPE)
    jpype.startJVM(
        "--add-modules=jdk.incubator.vector",
        "-XX:+UseSerialGC",
        "-Djava.awt.headless=true",
        classpath=[str(jar) for jar in jars],
        convertStrings=True,
    )


def model(name: str) -> Any:
    """The problem in experiments/models/NAME.yaml."""
    return jpype.JClass("org.changediag.io.ModelFile").read(ROOT / "experiments/models" / f"{name}.yaml")


def recording(name: str) -> Any:
    """The `java.nio.file.Path` of experiments/recordings/NAME.csv."""
    return jpype.JClass("java.nio.file.Path").of(str(ROOT / "experiments/recordings" / f"{name}.csv"))


def show(figure: Any) -> None:
    """Shows an `org.changediag.plot.Figure`."""
    display(SVG(figure.svg()))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Shows rows of values under a header."""
    lines = [header, ["---"] * len(header), *rows]
    display(Markdown("\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines).replace("+-", "±")))


def excess(comparison: Any, index: int) -> str:
    """How far one policy's risk lies above the first's on the same paths, in percent with its standard error."""
    difference = comparison.difference(index)
    percent = 100 / comparison.evaluation(0).risk().mean()
    return f"{percent * difference.mean():+.3f}% ± {percent * difference.standardError():.3f}"


def java_list(*items: object) -> Any:
    """A `java.util.List` of these items."""
    return jpype.JClass("java.util.ArrayList")(items)
