"""How the time and memory of reading grow with a bibliography, and with a DBLP dump.

Usage: python scripts/benchmarks/bibliography.py [RECORDS]

The files are generated, so no data folder is needed. Each is read in a process of its own.
"""

import logging
import multiprocessing
import random
import resource
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import pandas as pd
from tables import print_table

import netpmc

RECORDS = 10_000
SYLLABLES = [consonant + vowel for consonant in "bdfgklmnprstvz" for vowel in "aeiou"]
ENTRIES = {
    "BibTeX": (
        "",
        "@article{{k{n},\n author = {{{names}}},\n title = {{{title}}},\n year = {year}\n}}\n",
        " and ",
        "",
    ),
    "RIS": ("", "TY  - JOUR\nAU  - {names}\nTI  - {title}\nPY  - {year}\nER  - \n", "\nAU  - ", ""),
    "table": ("authors,title,year\n", "{names},{title},{year}\n", "; ", ""),
    "dump": (
        "<dblp>\n",
        '<article key="journals/j{venue}/{n}"><author>{names}</author><title>{title}</title>'
        "<year>{year}</year></article>\n",
        "</author><author>",
        "</dblp>\n",
    ),
}


def name(person: int) -> str:
    rng = random.Random(person)
    return " ".join("".join(rng.choices(SYLLABLES, k=length)).title() for length in (2, 3))


def papers(count: int) -> Iterator[list[str]]:
    """Teams of one to seven from overlapping circles; there are as many people as papers."""
    rng, names = random.Random(0), [name(person) for person in range(count + 20)]
    for circle in range(count):
        yield rng.sample(names[circle : circle + 20], rng.randint(1, 7))


def generate(path: Path, kind: str, count: int) -> Path:
    head, entry, separator, tail = ENTRIES[kind]
    with path.open("w", encoding="utf-8") as file:
        file.write(head)
        for n, names in enumerate(papers(count)):
            title = f"A study of the generated subject {n}"
            file.write(
                entry.format(
                    n=n, names=separator.join(names), title=title, year=2000 + n % 25, venue=n // 100
                )
            )
        file.write(tail)
    return path


def peak_megabytes() -> float:
    # Linux counts the parent's memory in ru_maxrss; VmHWM is this process's own.
    status = Path("/proc/self/status")
    if status.exists():
        return int(status.read_text().split("VmHWM:")[1].split()[0]) / 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2


def measure(kind: str, warm_up: Path, path: Path) -> tuple[float, float]:
    """CPU seconds, and the growth of the peak memory beyond that of the imports."""
    logging.disable()
    read = (lambda file: netpmc.dblp(venue="journals/j0", source=file)) if kind == "dump" else netpmc.read
    read(warm_up)
    memory, start = peak_megabytes(), time.process_time()
    read(path)
    return time.process_time() - start, peak_megabytes() - memory


def compare(kind: str, folder: Path, records: int) -> dict[str, object]:
    warm_up, costs = generate(folder / "warm-up", kind, 100), []
    for count in (records, 10 * records):
        with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as process:
            costs.append(
                process.submit(measure, kind, warm_up, generate(folder / "file", kind, count)).result()
            )
    (seconds, memory), (more_seconds, more_memory) = costs
    return {
        "input": "one venue of a dump" if kind == "dump" else kind,
        f"s, {records:,} records": seconds,
        f"s, {10 * records:,}": more_seconds,
        "time ratio": more_seconds / seconds,
        f"MB, {records:,}": memory,
        f"MB, {10 * records:,}": more_memory,
        "memory ratio": more_memory / memory if memory else float("nan"),
    }


def main() -> None:
    records = next((int(argument) for argument in sys.argv[1:] if argument.isdecimal()), RECORDS)
    with tempfile.TemporaryDirectory() as folder:
        print_table(pd.DataFrame([compare(kind, Path(folder), records) for kind in ENTRIES]), decimals=1)


if __name__ == "__main__":
    main()
