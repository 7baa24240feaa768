"""The sentence for each kind of fact about store."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "backup-newer": N_(
        "{name} was made by a newer version of this program. Upgrade to restore it. Nothing was changed."
    ),
    "backup-refused": N_("{name} cannot be restored: {detail}. Nothing was changed."),
    "backup-too-large": N_("The backup is too large to download and restore here. Copy it from the folder {folder}."),
    "plan-was-given": N_("Drivers were given this plan, so it stays for as long as its day does."),
    "cannot-make-folder": N_("The folder {path} cannot be made: {cause}."),
    "foreign-store": N_("it belongs to another program"),
    "not-a-store": N_("it is not a store of days"),
    "part-missing": N_("a part is missing or has changed"),
    "store-busy": N_("another program is using them"),
    "store-damaged": N_("The saved days in {path} are damaged ({detail}). The file was left as it is."),
    "store-disk-failed": N_("the disk is full or faulty"),
    "store-disk-full": N_("the disk is full"),
    "store-gone": N_("the file is missing or empty"),
    "store-newer": N_(
        "The saved days in {path} were written by a newer version of this program (format {found}; this one "
        "reads up to {known}). They were left as they are. Upgrade to open them."
    ),
    "store-unusable": N_("The saved days in {path} cannot be used: {detail}. Nothing was changed."),
}
