"""`netpmc datasets`."""

import click

from netpmc.sources.cache import cache_folder
from netpmc.sources.datasets import DATASETS


@click.command("datasets")
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--refresh", is_flag=True, help="Fetch again what is already in the cache.")
def command(names: tuple[str, ...], refresh: bool) -> None:
    """List the named data sets, or fetch some.

    Each NAME is fetched into the cache, and its path printed. Any name serves as an INPUT of analyze.
    """
    if not names:
        if refresh:
            raise click.UsageError("--refresh needs the names of the data sets to fetch again")
        click.echo(_listing())
        return
    from netpmc.sources.downloads import fetch, named_dataset

    for dataset in [named_dataset(name) for name in names]:
        click.echo(f"{dataset.name} is built in" if dataset.generator else fetch(dataset, refresh=refresh))


def _listing() -> str:
    rows = [("name", "nodes", "edges", "state", "description")] + [
        (name, f"{data.nodes:,}", f"{data.edges:,}", data.state, f"{data.description} ({data.credit})")
        for name, data in DATASETS.items()
    ]
    lines = ["{:<11} {:>7} {:>10}  {:<9} {}".format(*row) for row in rows]
    return "\n".join([*lines, "", f"Fetch one with `netpmc datasets NAME`. The cache is {cache_folder()}"])
