"""`netpmc explain`."""

import click


@click.command("explain")
@click.argument("saved")
@click.argument("name", nargs=-1, required=True, metavar="NAME")
def command(saved: str, name: tuple[str, ...]) -> None:
    """Show where one node may belong, and why.

    SAVED comes from `netpmc analyze -o FILE.netpmc`. NAME is a node's key or its name, in any case.
    """
    from netpmc.model.lookup import NodeFinder
    from netpmc.reports.explanation import print_case
    from netpmc.results.storage import load

    findings = load(saved)
    print_case(findings, NodeFinder(findings.network)(" ".join(name)))
