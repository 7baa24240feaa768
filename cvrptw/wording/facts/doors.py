"""What is said of doors that several consignments share."""

from cvrptw.wording.catalogue import N_, Plural

SENTENCES: dict[str, str | Plural] = {
    "door-call": N_("{vehicle:vehicle} at {time:clock}"),
    "door-depots": N_("Its goods are at different depots."),
    "door-hours": N_("Its consignments are wanted at different hours."),
    "door-load": N_("No one vehicle can carry all its goods."),
    "door-needs": N_("No one vehicle has all that its consignments need."),
    "door-parted": N_("{door:list} gets {count:n} visits: {calls:list}."),
    "door-parted-why": N_("{parted} {why}"),
    "door-pins": N_("Its consignments are locked to different vehicles."),
    "door-rule": N_('Doors are "together" or "apart".'),
    "message-consignment": N_("   – {parts:list}"),
    "message-left-out": N_("At {stop}, leave out only: {parts:list}"),
    "message-of-which": N_("{cash:money} of the cash"),
    "message-parcels": Plural("{count:n} parcel", "{count:n} parcels"),
}
