"""The summary that `netpmc analyze` prints. It stays short however large the graph is."""

from netpmc.notes import counted
from netpmc.reports import story
from netpmc.reports.console import Printer
from netpmc.reports.scan import range_sentences
from netpmc.reports.wording import DEFAULT_THRESHOLD, node_list, percent, plain, score_text, separator
from netpmc.results.findings import Findings
from netpmc.results.movers import doubtful_nodes, movers
from netpmc.results.profiles import profiles_of

MAX_ROWS = 12
# Up to this many nodes, the summary names every member of the communities that it lists.
MAX_LISTED_NODES = 120


def print_summary(findings: Findings, threshold: float = DEFAULT_THRESHOLD) -> None:
    out = Printer()
    out.say(story.headline(findings), "bold")
    out.say(_figures(findings))
    for sentence in [*story.evidence(findings), *(range_sentences(findings.scan) if findings.scan else [])]:
        out.say(sentence)
    out.say()
    _print_communities(out, findings)
    out.say()
    _print_doubts(out, findings, threshold)
    out.say()
    out.say(story.meaning(findings), "dim")


def _figures(findings: Findings) -> str:
    name = f"{findings.network.name}: " if findings.network.name else ""
    score = score_text(findings, findings.score(findings.labels))
    return (
        f"{name}{story.size(findings)}; {findings.score_name} {score}; "
        f"{counted(len(findings.samples), 'sample')} at temperature {findings.temperature:.3g} "
        f"(relative {findings.relative_temperature:.3g})."
    )


def _print_communities(out: Printer, findings: Findings) -> None:
    profiles, statistics = profiles_of(findings), findings.statistics
    partners, shares = statistics.mergers
    shown = profiles.main[:MAX_ROWS].tolist()
    rows = [
        [
            profiles.title(community),
            f"{statistics.sizes[community]:,}",
            percent(statistics.cohesion[community]),
            profiles.verdicts[community],
            f"C{partners[community]}, {percent(shares[community])}" if partners[community] >= 0 else "-",
        ]
        for community in shown
    ]
    out.table(["Community", ">Size", ">Cohesion", "Verdict", "Likeliest merger"], rows)
    if len(profiles.main) > len(shown):
        out.say(f"  ... and {len(profiles.main) - len(shown):,} more.")
    if minor_note := story.minor_note(findings):
        out.say(minor_note)
    if findings.network.n <= MAX_LISTED_NODES:
        out.say()
        names = findings.network.display_names
        members = [profiles.ranking[profiles.starts[c] : profiles.starts[c + 1]].tolist() for c in shown]
        for community, nodes in zip(shown, members, strict=True):
            out.say(f"  C{community}: {separator(names).join(names[node] for node in nodes)}")


def _print_doubts(out: Printer, findings: Findings, threshold: float) -> None:
    out.say(story.doubt(findings, threshold), "bold")
    profiles, below = profiles_of(findings), story.listed_threshold(findings, threshold)
    shown = movers(findings, below, MAX_ROWS if below == threshold else story.NAMED + 2)
    if not shown:
        return
    rows = [
        [
            plain(node_list(findings, mover.nodes, 2)),
            "alone" if len(mover.nodes) == 1 else "as one",
            f"C{mover.community}",
            percent(mover.confidence),
            f"{profiles.title(mover.alternative)}, {percent(mover.alternative_probability)}"
            if mover.alternative >= 0
            else "no community",
        ]
        for mover in shown
    ]
    out.table(["Who", "Moves", "In", ">Confidence", "Otherwise"], rows)
    if (rest := len(doubtful_nodes(findings, threshold)) - sum(len(mover.nodes) for mover in shown)) > 0:
        out.say(f"  ... and {rest:,} more; -o report.html or -o nodes.csv lists them.")
