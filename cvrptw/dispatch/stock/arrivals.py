"""Keeping a day in step with the stock: it takes in what falls due, and lets go of what no longer does."""

import datetime
from contextlib import suppress
from dataclasses import replace

from cvrptw.dispatch.live.on_the_road import require_it_stays
from cvrptw.dispatch.stock.references import is_repeat_of
from cvrptw.dispatch.stock.timing import with_times
from cvrptw.dispatch.workspace import Workspace
from cvrptw.model import InputError, ServiceError, Stop
from cvrptw.model.doors import is_same_door
from cvrptw.model.ids import free_reference
from cvrptw.records.consignments import Carried, Consignment
from cvrptw.records.day import DayRecords
from cvrptw.records.outcomes import key_in_the_books
from cvrptw.records.stock import Account

_TRIED = ("done", "failed", "cancelled")


def take_in(workspace: Workspace) -> None:
    """Bring the open day in step. This is no step of the dispatcher's, so Undo passes over it."""
    records = workspace.records
    if records.is_sample or records.is_past or records.is_blank:
        return
    books = workspace.store.books
    accounts = books.in_sight(datetime.date.today(), records.id)
    accounts |= books.of({each.carried.key for each in records.consignments.values() if each.carried} - accounts.keys())
    wanted = _InStep(workspace)
    for account in sorted(accounts.values(), key=lambda each: (each.since, each.stop.id, each.key)):
        wanted.follow(account)
    if wanted.rows == records.consignments:
        return
    try:
        _save(workspace, wanted.with_whole_pairs())
    except (InputError, ServiceError) as error:
        # Every page runs this, so a refusal must not keep the day from opening.
        workspace.tell(str(error), "warning")


def _save(workspace: Workspace, consignments: dict[str, Consignment]) -> None:
    records = workspace.records
    changed = with_times(replace(records, consignments=consignments), records, workspace.roads)
    if changed.consignments != records.consignments:
        thought, stamp = workspace.second_thought, workspace.saved.stamp
        workspace.save(changed)
        if thought and thought.stamp == stamp:
            workspace.second_thought = thought._replace(stamp=workspace.saved.stamp)


def is_due_on(account: Account, date: datetime.date) -> bool:
    """Tell whether the days before this date have left it waiting, to go out by then."""
    earlier = _waiting_before(account, date)
    return bool(earlier and earlier.goes_on and earlier.goes_on <= date)


def _waiting_before(account: Account, date: datetime.date) -> Account | None:
    today = datetime.date.today()
    earlier = account.before(date)
    is_open = account.state(today) in ("waiting", "planned")
    return earlier if earlier and is_open and earlier.state(today) == "waiting" else None


class _InStep:
    """The day's consignments, changed one account at a time."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace = workspace
        self._records = records = workspace.records
        self.rows = dict(records.consignments)
        self._own_keys: dict[str, list[str]] = {}
        for key, each in self.rows.items():
            if not (each.is_withdrawn and each.carried):
                self._own_keys.setdefault(key_in_the_books(records, key), []).append(key)

    def follow(self, account: Account) -> None:
        records = self._records
        if any(each.day_id == records.id and each.outcome in _TRIED for each in account.all_entries):
            return
        keys = self._own_keys.get(account.key, [])
        earlier = _waiting_before(account, records.date)
        if earlier and keys in ([], [account.key]) and (repeat := self._repeat_of(earlier)):
            self.rows[repeat] = replace(_readdressed(self.rows[repeat], earlier), carried=_carried(earlier))
            keys = [*keys, repeat]
        if len(keys) > 1 and account.key in keys:
            # The list's row stands for the goods, unless they are on board under the other.
            keys = [key for key in keys if key != account.key]
            self._make_way(account.key, keys[-1])
        if keys:
            self._keep_in_step(keys[-1], account)
        elif earlier and is_due_on(account, records.date) and not self._is_planned_elsewhere(account):
            self._add(earlier)

    def _make_way(self, own_key: str, listed_key: str) -> None:
        """Drop the row that came from the stock. The list's row gets back the id that this had kept from it."""
        stop_id, listed = self.rows[own_key].stop.id, self.rows[listed_key]
        was_due = self.rows[own_key].is_due
        self._take_off(own_key, None)
        if was_due and own_key not in self.rows and stop_id == listed.listed.id:
            self.rows[listed_key] = listed.without_edits("id")

    def _repeat_of(self, held: Account) -> str | None:
        listed = ((key, each) for key, each in self.rows.items() if each.list_id and each.is_due and not each.carried)
        as_sent = _as_sent(held)
        for key, each in listed:
            stop = replace(each.listed, sender=self._records.sender_of(each))
            if is_repeat_of(as_sent, stop, has_document_id=self._records.lists[each.list_id].has_document_ids):
                return key
        return None

    def _is_planned_elsewhere(self, account: Account) -> bool:
        """Another day with this date has first call on it, once that is solved and unless this one is too."""
        records = self._records
        others = (each for each in account.all_entries if each.date == records.date and each.day_id != records.id)
        is_in_own_plan = any(each.day_id == records.id and each.authority[1] for each in account.all_entries)
        return not is_in_own_plan and any(each.outcome in ("planned", "out", *_TRIED) for each in others)

    def _keep_in_step(self, key: str, account: Account) -> None:
        each, date = self.rows[key], self._records.date
        decision = account.decision
        if each.carried and self._is_out_of_place(each, account):
            self._take_off(key, replace(each, carried=None, is_held=False) if each.list_id else None)
        elif decision and decision.kind == "deliver" and decision.date and decision.date <= date:
            carried = _carried(account)
            self._put_on(key, replace(each, carried=carried, is_deleted=False, is_held=False, postponed_to=None))
        elif decision and each.is_due:
            self._take_off(key, replace(each, is_held=True))
        elif not decision and each.is_held and account.entries[-1].date <= date:
            self._put_on(key, replace(each, is_held=False))

    def _is_out_of_place(self, each: Consignment, account: Account) -> bool:
        """Tell whether corrected news, a changed date or another day has undone the reason for carrying it here."""
        today, date = datetime.date.today(), self._records.date
        if not (earlier := account.before(date)):
            return any(not entry.carried and entry.day_id != self._records.id for entry in account.all_entries)
        if earlier.deciding_entry(today):
            return True
        if each.list_id or account.decision or not each.is_due:
            return False
        return not is_due_on(account, date) or self._is_planned_elsewhere(account)

    def _add(self, account: Account) -> None:
        """Add it without its old vehicle, and the time at which its goods were ready."""
        stop, day = _as_sent(account), self._records.day
        pairs = {each.stop.pair for each in self.rows.values() if not each.carried}
        stop = replace(
            stop,
            pair=stop.pair and free_reference(f"{stop.pair} {account.since:%d/%m}", pairs),
            from_depot=stop.from_depot if stop.from_depot in day.bases else "",
            vehicle="",
            goods_ready=0,
        )
        self._put_on(account.key, Consignment(listed=stop, carried=_carried(account)))

    def _put_on(self, key: str, each: Consignment) -> None:
        """A new stop takes no id that the day's plan or news may know."""
        plan = self._workspace.plan
        taken = {other.stop.id for own, other in self.rows.items() if own != key} | self._records.day.bases.keys()
        taken |= {stop.id for stop in plan.day.stops if stop.label != each.stop.label} if plan else set()
        if self._records.left_out and each.stop.id.isdecimal():
            # The day's matrix may have this number for a row that was left out.
            taken.add(each.stop.id)
        is_on = key in self.rows and self.rows[key].is_due
        self.rows[key] = each if is_on else each.edited_to(replace(each.stop, id=free_reference(each.stop.id, taken)))

    def _take_off(self, key: str, instead: Consignment | None) -> None:
        """Replace or drop a row, unless that takes away a stop that is on board."""
        each = self.rows[key]
        with suppress(InputError):
            if each.is_due and not (instead and instead.is_due):
                require_not_loaded(self._workspace, each.stop)
            if instead:
                self.rows[key] = instead
            else:
                del self.rows[key]

    def with_whole_pairs(self) -> dict[str, Consignment]:
        """Goods that were collected and not delivered are at the depot, so half a pair is a plain stop."""
        pairs = [each.stop.pair for each in self.rows.values() if each.is_due]
        return {
            key: each.edited_to(replace(each.stop, pair=""))
            if each.is_due and each.stop.pair and pairs.count(each.stop.pair) != 2
            else each
            for key, each in self.rows.items()
        }


def _readdressed(repeat: Consignment, held: Account) -> Consignment:
    """Keep the address that the dispatcher gave, if the sender's list only repeats one that it has replaced."""
    now, stop = held.stop, repeat.stop
    is_old = any(is_same_door(each.stop.address, stop.address) for each in held.entries if each.stop.address)
    if not is_old or is_same_door(now.address, stop.address):
        return repeat
    return repeat.edited_to(replace(stop, address=now.address).moved_to(now.position))


def _as_sent(account: Account) -> Stop:
    return replace(account.stop, id=account.entries[-1].listed_id)


def _carried(account: Account) -> Carried:
    return Carried(account.key, account.since, account.decision.id if account.decision else "")


def require_not_loaded(workspace: Workspace, stop: Stop) -> None:
    if (plan := workspace.live_plan) and stop.id in workspace.day.index:
        without = _without(workspace.records, stop)
        require_it_stays(plan, workspace.now, workspace.news, workspace.day, without.day)


def _without(records: DayRecords, stop: Stop) -> DayRecords:
    rows = records.consignments.items()
    kept = {
        key: each for key, each in rows if each.stop.id != stop.id and not (stop.pair and each.stop.pair == stop.pair)
    }
    return replace(records, consignments=kept)
