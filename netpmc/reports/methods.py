"""How a result was made: as a paragraph to paste into a paper, and as a list of settings."""

from netpmc.inference.temperature import PAPER_SHARE
from netpmc.notes import counted
from netpmc.reports import story
from netpmc.reports.wording import percent, score_text
from netpmc.results.findings import Findings

REFERENCE = (
    "Kappes, J. H., Swoboda, P., Savchynskyy, B., Hazan, T. and Schnörr, C. (2016). Multicuts and Perturb & "
    "MAP for probabilistic graph clustering. Journal of Mathematical Imaging and Vision. "
    "doi:10.1007/s10851-016-0659-3"
)
SOLVERS = {
    "auto": "a multi-level local search",
    "kl": "the Kernighan-Lin algorithm with joins",
    "cgc": "Cut, Glue & Cut",
}


def methods_paragraph(findings: Findings, threshold: float) -> str:
    sentences = [
        _partition(findings),
        _constraints(findings),
        _certificate(findings),
        _sampling(findings),
        _blocks(findings),
        _temperature(findings),
        "A node's confidence is the share of samples in which the reported community best represented among "
        f"the other nodes of its cluster was its own; nodes below {threshold:g} were called uncertain. "
        "A community's cohesion is the mean probability that two of its members share a cluster.",
        _precision(findings),
        _chance(findings),
    ]
    return " ".join(sentence for sentence in sentences if sentence)


def settings_list(findings: Findings) -> list[tuple[str, str]]:
    settings, asked = findings.settings, findings.settings.temperature
    rule = f" ({asked})" if isinstance(asked, str) else ""
    rows = {
        "Objective": settings.objective,
        "Resolution": f"{settings.resolution:g}" if settings.objective == "modularity" else None,
        "Weights": (settings.weight or "weight") if _is_weighted(findings) else "none",
        "Noise": settings.noise,
        "Temperature": f"{findings.temperature:.6g}{rule}",
        "Relative temperature": f"{findings.relative_temperature:.4g}",
        "Samples": f"{len(findings.samples):,}",
        "Precision asked for": f"{findings.precision:g}" if findings.precision else None,
        "Largest standard error": f"{findings.largest_error:.2g}",
        "Solver": settings.solver,
        "Seed": str(settings.seed),
        "Versions": ", ".join(f"{name} {version}" for name, version in findings.versions.items()),
    }
    return [(name, value) for name, value in rows.items() if value is not None]


def _is_weighted(findings: Findings) -> bool:
    return bool((findings.network.weights != 1).any())


def _partition(findings: Findings) -> str:
    settings, score = findings.settings, score_text(findings, findings.score(findings.labels))
    kind = "signed" if findings.modularity is None else "weighted" if _is_weighted(findings) else "unweighted"
    network = f"the {kind} network ({story.size(findings)})"
    tool = f"netpmc {findings.versions['netpmc']}"
    goal = f"maximising modularity at resolution {settings.resolution:g}"
    if settings.objective == "multicut":
        goal = "minimising the weight of the edges cut (a minimum-cost multicut)"
    count = counted(len(findings.statistics.sizes), "community", "communities")
    if findings.given:
        return (
            f"We assessed a given partition of {network} into {count} with {tool}. Its {findings.score_name} "
            f"was {score}, against {score_text(findings, findings.given.best_score)} for the best partition "
            f"found by {goal}."
        )
    return (
        f"We partitioned {network} with {tool} by {goal}, which gave {count} ({findings.score_name} {score})."
    )


def _constraints(findings: Findings) -> str | None:
    rules = story.constraint_rules(findings)
    return rules and f"The partition and all samples were constrained to keep {rules}."


def _certificate(findings: Findings) -> str | None:
    if findings.certificate is None:
        return None
    if findings.certificate.optimal:
        return "The best partition was proven optimal."
    return f"The best partition was proven to lie within {findings.certificate.gap:.3g} of the optimum."


def _sampling(findings: Findings) -> str:
    settings = findings.settings
    target = "the weight of every pair of nodes" if settings.noise == "pairs" else "the weight of every edge"
    if settings.noise == "edges" and settings.objective == "modularity" and _is_weighted(findings):
        target += ", scaled with that weight,"
    return (
        "Uncertainty was estimated by Perturb & MAP (Kappes et al., 2016): for each of "
        f"{counted(len(findings.samples), 'sample')} (seed {settings.seed}), logistic noise was added to "
        f"{target} and the perturbed problem was solved by "
        f"{SOLVERS.get(settings.solver, 'integer linear programming')}."
    )


def _blocks(findings: Findings) -> str | None:
    if findings.block == 1:
        return None
    return (
        f"Each block of {findings.block} samples shared a guide found by simulated annealing; standard "
        "errors allow for that."
    )


def _temperature(findings: Findings) -> str:
    settings = findings.settings
    value = f"T = {findings.temperature:.3g} ({findings.relative_temperature:.3g} of an average edge)"
    if not isinstance(settings.temperature, str):
        return f"The temperature was set to {value}."
    if (settings.temperature, settings.objective, settings.noise) == ("auto", "modularity", "edges"):
        rule = "from the graph's contrast between the inside and the outside of communities"
    else:
        share = percent(PAPER_SHARE)
        rule = f"to bring the share of edges that differ from the best partition closest to {share}"
    return f"The temperature, {value}, was chosen {rule}."


def _precision(findings: Findings) -> str:
    if findings.precision:
        return f"Sampling went on until no confidence had a standard error above {findings.precision:g}."
    return f"The standard error of a confidence was at most {findings.largest_error:.2g}."


def _chance(findings: Findings) -> str | None:
    structure = findings.structure
    if structure is None:
        return None
    verdict = "clearer" if structure.significant else "no clearer"
    return f"The network's structure was {verdict} than chance: {story.chance_figures(findings, structure)}."
