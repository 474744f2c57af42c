"""`netpmc report`."""

import click

from netpmc.cli.output_options import json_option, output_option, threshold_option
from netpmc.files import check_distinct
from netpmc.progress import progress_bar


@click.command("report")
@click.argument("saved")
@output_option("any output of analyze")
@json_option
@threshold_option
def command(saved: str, outputs: tuple[str, ...], threshold: float, as_json: bool) -> None:
    """Make outputs from a saved result, without sampling.

    SAVED comes from `netpmc analyze -o FILE.netpmc`, or from `result.save` in Python.
    """
    from netpmc.reports.json_report import json_text
    from netpmc.reports.outputs import check_outputs, write_outputs
    from netpmc.reports.terminal import print_summary
    from netpmc.results.storage import load

    check_outputs(outputs)
    check_distinct(outputs, [saved])
    findings = load(saved)
    with progress_bar("Writing", None, bool(outputs)):
        write_outputs(findings, outputs, threshold)
    if as_json:
        click.echo(json_text(findings))
    else:
        print_summary(findings, threshold)
