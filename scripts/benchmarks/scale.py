"""Start-up time, and time and memory on large graphs, each in a process of its own (Linux)."""

import argparse
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np
import pandas as pd
from planted import block_model_edges
from tables import print_table

NODES, EDGES, BLOCKS, MIXING = 3_200_000, 8_000_000, 3_000, 0.12
SAMPLES = 200


def run(*arguments: object, **environment: str) -> tuple[float, float, dict[str, float]]:
    """Seconds, peak gigabytes, and the seconds of each stage that the command announces."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "netpmc", *map(str, arguments)]
    process = subprocess.Popen(
        command,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        env={**os.environ, **environment},
    )
    marks = [(line.strip(), time.perf_counter()) for line in process.stderr]
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit("\n".join(line for line, _ in marks))
    end = time.perf_counter()
    ends = [moment for _, moment in marks[1:]] + [end]
    stages = {line.rstrip("."): until - since for (line, since), until in zip(marks, ends, strict=False)}
    return end - start, usage.ru_maxrss * 1024 / 1e9, stages


def start_up(scratch: Path) -> None:
    karate = ("analyze", "karate", "-o", scratch / "karate.html")
    cache = {"NUMBA_CACHE_DIR": str(scratch / "compiled")}
    commands = {"`--help`": ("--help",), "karate, first run": karate, "karate, later runs": karate}
    rows = [{"Command": name, "Seconds": run(*arguments, **cache)[0]} for name, arguments in commands.items()]
    print_table(pd.DataFrame(rows), 1)


def large(name: str, path: Path, edges: int, scratch: Path) -> dict:
    seconds, memory, stages = run("analyze", path, "--samples", SAMPLES, "-o", scratch / "large.html")
    return {
        "Graph": name,
        "Edges": edges,
        "Whole command, s": seconds,
        "Sampling, s": stages["Sampling"],
        "ns per edge and sample": stages["Sampling"] / edges / SAMPLES * 1e9,
        "Peak memory, GB": memory,
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", nargs="?", type=Path, default=Path("../shared/data"))
    dblp = parser.parse_args().data / "networks" / "dblp-2010.edges.txt.gz"
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        start_up(scratch)
        edges, _ = block_model_edges(NODES, EDGES, MIXING, 0, BLOCKS)
        pd.DataFrame(edges).to_csv(scratch / "generated.txt", sep="\t", header=False, index=False)
        generated = f"generated, {np.count_nonzero(np.bincount(edges.ravel())):,} nodes"
        del edges  # a child's peak memory would count this process's
        rows = [
            large("dblp-2010", dblp, 807_700, scratch),
            large(generated, scratch / "generated.txt", EDGES, scratch),
        ]
        print_table(pd.DataFrame(rows), 2)


if __name__ == "__main__":
    main()
