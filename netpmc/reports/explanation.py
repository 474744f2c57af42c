"""One node's case, as `netpmc explain` prints it."""

from netpmc.notes import counted
from netpmc.reports import story
from netpmc.reports.console import Printer
from netpmc.reports.wording import node_list, percent, plain
from netpmc.results.case import Case, Pull, case_of
from netpmc.results.findings import Findings
from netpmc.results.profiles import profiles_of

MAX_COMMUNITIES, MAX_TIES, MAX_COMPANIONS = 8, 8, 8


def print_case(findings: Findings, node: int) -> None:
    out, names = Printer(), findings.network.display_names
    case, confidence = case_of(findings, node, MAX_COMPANIONS), findings.statistics.confidence[node]
    home = profiles_of(findings).title(findings.labels[node])
    out.say(f"{names[node]} is in {home}, with confidence {percent(confidence)}.", "bold")
    error, samples = findings.standard_error(confidence), len(findings.samples)
    out.say(f"That is a share of {counted(samples, 'sample')}, with standard error {error:.2g}.")
    if story.is_chance(findings):
        out.say(story.headline(findings))
    if len(case.fellows):
        out.say(f"Moves as one with {plain(node_list(findings, case.fellows, 5))}.")
    out.say()
    _print_memberships(out, findings, case)
    for pull in case.pulls[:MAX_COMMUNITIES]:
        if pull.ties:
            out.say()
            _print_ties(out, findings, pull)
    if case.companions:
        out.say()
        out.say("Likely companions who are not neighbours", "bold")
        out.table(["Name", ">Together"], ([names[other], percent(share)] for other, share in case.companions))


def _print_memberships(out: Printer, findings: Findings, case: Case) -> None:
    rows = [
        [
            profiles_of(findings).title(pull.community),
            percent(pull.probability),
            f"{len(pull.ties):,}",
            f"{sum(tie.weight for tie in pull.ties):,.4g}",
        ]
        for pull in case.pulls[:MAX_COMMUNITIES]
    ]
    if rest := case.pulls[MAX_COMMUNITIES:]:
        ties = [tie.weight for pull in rest for tie in pull.ties]
        share = sum(pull.probability for pull in rest)
        rows.append([counted(len(rest), "other"), percent(share), f"{len(ties):,}", f"{sum(ties):,.4g}"])
    if case.alone > 0:
        rows.append(["alone", percent(case.alone), "", ""])
    out.table(["Home", ">Probability", ">Ties", ">Weight"], rows)


def _print_ties(out: Printer, findings: Findings, pull: Pull) -> None:
    names = findings.network.display_names
    out.say(f"Ties to {profiles_of(findings).title(pull.community)}", "bold")
    rows = ([names[tie.node], f"{tie.weight:,.4g}", percent(tie.together)] for tie in pull.ties[:MAX_TIES])
    out.table(["Name", ">Weight", ">Together"], rows)
    if len(pull.ties) > MAX_TIES:
        out.say(f"  ... and {len(pull.ties) - MAX_TIES:,} more.")
