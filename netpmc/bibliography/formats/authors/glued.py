"""Lists that lost their separators: "Ada QuillBo Tarn" from Springer, "Quill A.Tarn B." from EndNote."""

import re
from collections.abc import Sequence
from itertools import pairwise

_AFTER_INITIALS = re.compile(r"(?<=[ .-][^\W\d_]\.)(?=[^\W\d_]['’]?[^\W\d_])")
_ENDS_IN_INITIAL = re.compile(r"[ .-][^\W\d_]\.$")
_PREFIX = re.compile(r"Ma?c|D[aeiu]|De[ls]|L[aeo]|V[ao]n|Vander|Fitz|[AE]l|Abd[eu]l|St\.?|[a-z]{1,3}")
# Many Indian names end in initials.
_LAST_INITIALS = re.compile(r"(?:[A-Z]\.)++(?=[A-Z][a-z]{3})")
_WORD = re.compile(r"\S+")


def are_glued(entries: Sequence[str], lists: int) -> bool:
    """Whether enough of a column's entries have seams. Names such as "Jean LeBlanc Smith" have them too."""
    sample = entries[:500]
    if len(entries) >= 1.2 * lists:
        return False
    return sum(not all(map(_has_prefix, unglued(entry)[:-1])) for entry in sample) > 0.2 * len(sample)


def unglued(entry: str) -> list[str]:
    if _ENDS_IN_INITIAL.search(entry) and len(names := _AFTER_INITIALS.split(entry)) > 1:
        return names
    cuts = [0]
    for word in _WORD.finditer(entry):
        # A seam needs a whole name on either side.
        if word.start() > cuts[-1] and word.end() < len(entry) and (seam := _seam(word[0])):
            cuts.append(word.start() + seam)
    names = [entry[start:end] for start, end in pairwise([*cuts, len(entry)])]
    return names if "," not in entry or all(name.count(",") for name in names[:-1]) else [entry]


def _has_prefix(name: str) -> bool:
    """Whether it ends as the first half of "AlSaad" or "DeWitt" does."""
    return bool(_PREFIX.fullmatch(name.rpartition(" ")[2]))


def _seam(word: str) -> int:
    """Where a family name ends and the next given name begins, or 0."""
    seams = [at for at in range(1, len(word)) if word[at].isupper() and _may_end_a_name(word, at)]
    if not seams:
        return initials.end() if (initials := _LAST_INITIALS.match(word)) else 0
    return next((at for at in seams if not _PREFIX.fullmatch(word[:at])), seams[-1])


def _may_end_a_name(word: str, at: int) -> bool:
    before = word[:at].rpartition("-")[2]
    if before.isalpha() and before.isupper():  # initials, or a name in capitals
        return word[at + 1 : at + 2].islower() and (len(before) > 1 or word[at + 1 : at + 3].isalpha())
    return before.endswith(("Jr.", "Sr.")) or (
        at > 1 and before[-1:].islower() and before not in ("Mc", "Mac")
    )
