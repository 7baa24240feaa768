"""The sentence for each kind of fact about sheets."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "flawed-xls": N_(
        "the file is slightly damaged, so its hidden rows were read and any #N/A was taken for a blank; save "
        "it again as XLSX"
    )
}
