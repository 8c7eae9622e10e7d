# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads the ledger of load/, and holds requests, statuses and bursts against each other.

Times are the air's own count of samples. The group's events are the module's account of every
request; each client's are held against those, and those against what the radio was given.
"""

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from types import SimpleNamespace

BURST_EVENTS = "preamble", "cd-preamble", "message"
REFERENCE_LEVEL = 23170
# The ids of rachd's outer loop, which makes several requests of layer 1 for each.
FIRST_LOOPED_ID = 10 ** 12
# A burst's onset is measured in whole samples, and the tracker has some jitter.
TOLERANCE_SAMPLES = 2
TOLERANCE_DB = 0.2
SFNS = 1024


@dataclass
class Session:
    """One open file or socket."""

    way: str
    cookies: list = field(default_factory=list)
    accepted: dict = field(default_factory=dict)  # cookie: id
    got: list = field(default_factory=list)
    unanswered: set = field(default_factory=set)  # cookies
    why: str = None
    gone_at: float = math.inf
    lost_its_daemon: bool = False


@dataclass
class Burst:
    cell: SimpleNamespace
    pieces: list
    cut_at: float = math.inf

    @property
    def start(self):
        first = self.pieces[0]
        return first.time + (0 if self.cell.mode == "eutra" else first.onset)

    @property
    def end(self):
        return min(self.pieces[-1].time + self.pieces[-1].samples, self.cut_at)

    @property
    def power_dbm(self):
        """Of its strongest piece. But for eutra, a chip is on every other sample."""
        per_chip = 1 if self.cell.mode == "eutra" else 2
        return max(piece.reference / 1000 +
                   10 * math.log10(per_chip * max(piece.energy, 1) / piece.samples /
                                   REFERENCE_LEVEL ** 2) for piece in self.pieces)

    def place(self, kind):
        """The SFN and the slot that it is nearest to, and by how many samples it is off."""
        since = self.start - self.cell.origin
        if self.cell.mode == "eutra":  # TS 36.211 table 5.7.1-2, configuration 12
            number = 2 * round(since / 3840)
            return number // 10 % SFNS, number % 10, since - 1920 * number
        if self.cell.mode == "lcr-tdd":  # TS 25.221 5A.1: the UpPTS, or slot 1
            since -= 2 * (1056 if kind == "preamble" else 1216)
            number = round(since / 12800)
            return number // 2 % SFNS, number % 2, since - 12800 * number
        since += 2 * 7680  # TS 25.211 7.3
        number = round(since / 10240)
        pair, slot = divmod(number, 15)
        return (2 * pair + (slot >= 8)) % SFNS, slot, since - 10240 * number


def parse(line):
    kind, *fields = line.rstrip("\n").split("\t")
    return kind, SimpleNamespace(**{
        name: int(value) if value.lstrip("-").isdigit() else value
        for name, value in (each.split("=", 1) for each in fields)})


def identity(event):
    return event.type, event.id, event.cookie, event.sample, event.samples, event.status


class Ledger:
    """`max_dbm` has the highest power that each variant of the configuration allows."""

    def __init__(self, lines, max_dbm):
        self.max_dbm = max_dbm
        self.breaches = defaultdict(list)
        self.totals = defaultdict(Counter)
        self.sessions, self.seats = [], {}
        self.events, self.bursts, self.limits, self.blind = [], [], [], []
        self.asked_at, self.refused, self.cancels = {}, [], []
        self.stocks, self.daemon_ends = [], []
        self.cell, self.loads, self.ended = None, 0, False
        for kind, entry in map(parse, lines):
            getattr(self, "read_" + kind.replace("-", "_"))(entry)
        self.of_cookie, self.of_request = defaultdict(list), defaultdict(list)
        for event in self.events:
            if event.id:
                self.of_cookie[event.cookie].append(event)
                self.of_request[event.load, event.id].append(event)
        self.audit_requests()
        self.audit_sessions()
        self.audit_readers()
        self.audit_bursts()

    def expect(self, holds, promise, *evidence):
        if not holds:
            self.breaches[promise].append(evidence)
        return holds

    def count(self, what, *key):
        self.totals[what][key if len(key) > 1 else key[0]] += 1

    def read_loaded(self, entry):
        self.loads += 1

    def read_end(self, entry):
        self.ended = True

    def read_cell(self, entry):
        self.cell = entry

    def read_configured(self, entry):
        self.limits.append((entry.at, self.max_dbm[entry.variant]))

    def read_blind(self, entry):
        self.blind.append([entry.time, math.inf])

    def read_sighted(self, entry):
        self.blind[-1][1] = entry.time

    def read_fault(self, entry):
        self.count("faults", self.cell.mode, entry.name)
        if entry.keyed:
            self.count("faults in a burst", entry.name)

    def read_held(self, entry):
        self.count("unloads refused", self.cell.mode)

    def read_stock(self, entry):
        self.stocks.append(entry)

    def read_daemon_ended(self, entry):
        self.daemon_ends.append(entry)
        for session in self.sessions:
            if session.way == "socket" and session.gone_at == math.inf:
                session.gone_at = entry.at
                session.lost_its_daemon = entry.signal == "KILL"

    def read_joined(self, entry):
        self.seats[entry.seat] = Session(entry.way)
        self.sessions.append(self.seats[entry.seat])
        present = sum(not session.why for session in self.seats.values())
        self.totals["clients"]["at once"] = max(self.totals["clients"]["at once"], present)
        self.count("clients", entry.way)

    def read_asking(self, entry):
        self.seats[entry.seat].cookies.append(entry.cookie)
        self.asked_at[entry.cookie] = entry.at

    def read_accepted(self, entry):
        session = self.seats[entry.seat]
        session.accepted[entry.cookie] = entry.id
        session.unanswered.add(entry.cookie)
        self.count("accepted", self.cell.mode, session.way)

    def read_refused(self, entry):
        session = self.seats[entry.seat]
        self.count("refused", session.way, entry.error)
        self.expect(entry.reason, "clear refusal", entry)
        if entry.error == "EBUSY":
            self.expect(len(session.unanswered) >= 8 and "requests" in entry.reason,
                        "clear refusal", entry)
        if entry.error != "ECONNRESET":
            self.refused.append(entry)

    def read_cancelled(self, entry):
        session = self.seats[entry.seat]
        self.cancels += [(cookie, entry) for cookie in session.unanswered
                         if entry.id in (0, session.accepted[cookie])]
        if session.unanswered:
            self.count("ended with requests", session.way, "cancel")

    def read_got(self, entry):
        session = self.seats[entry.seat]
        session.got.append(entry)
        if entry.type == "status":
            session.unanswered.discard(entry.cookie)

    def read_overflow(self, entry):
        self.count("slow readers", "full sockets")

    def read_leaving(self, entry):
        session = self.seats.get(entry.seat)
        if session and not session.why:
            session.why = entry.why
            if session.unanswered:
                self.count("ended with requests", session.way, entry.why)

    def read_left(self, entry):
        if session := self.seats.get(entry.seat):
            session.gone_at = min(session.gone_at, entry.at)

    def read_event(self, entry):
        entry.load, entry.mode, entry.place = self.loads, self.cell.mode, len(self.events)
        self.events.append(entry)

    def read_piece(self, entry):
        if entry.starts:
            self.bursts.append(Burst(self.cell, []))
        else:
            self.expect(entry.time == self.bursts[-1].end, "on its slot", entry)
        self.bursts[-1].pieces.append(entry)

    def read_silence(self, entry):
        # The radio never has more than a few that are yet to end.
        for burst in self.bursts[-8:]:
            burst.cut_at = min(burst.cut_at, entry.time)

    def audit_requests(self):
        """Ids count up from 1 at each load, so a hole is a request without a status."""
        for event in self.events:
            self.expect(not event.missed, "told what it missed", "the group", event)
        self.began_at, last = {}, {}
        for load, number in sorted(self.of_request):
            *others, status = events = self.of_request[load, number]
            before, busy_until = last.get(load, (0, 0))
            self.expect(number == before + 1, "one status", "none for the id before", status)
            self.expect(status.type == "status" and all(each.type != "status" for each in others),
                        "one status", events)
            self.expect(status.cookie in self.asked_at, "one status", "never asked", status)
            self.began_at[load, number] = max(busy_until, self.asked_at.get(status.cookie, 0))
            last[load] = number, max(busy_until, status.time)
            self.count("statuses", status.mode, status.status)
        for entry in self.refused:
            self.expect(entry.cookie not in self.of_cookie, "one status", "refused", entry)
        for cookie, entry in self.cancels:
            self.expect_over(cookie, entry.at)

    def expect_over(self, cookie, time):
        for event in self.of_cookie.get(cookie, []):
            self.expect(event.time <= time, "not after its owner", time, event)

    def audit_sessions(self):
        for session in self.sessions:
            statuses = Counter((event.cookie, event.id) for event in session.got
                               if event.type == "status")
            self.expect(not statuses - Counter(session.accepted.items()), "one status",
                        "twice, or another's", session.way, statuses, session.accepted)
            if session.why in ("orphaned", "settled") and not session.lost_its_daemon:
                self.expect(not session.unanswered, "one status", "never delivered", session.way,
                            session.why, session.unanswered)
            for cookie, number in session.accepted.items():
                if number < FIRST_LOOPED_ID:
                    self.expect({event.id for event in self.of_cookie.get(cookie, [])} == {number},
                                "one status", "unknown to the group", cookie)
                else:
                    self.count("looped", "requests")
            for cookie in session.cookies:
                self.expect_over(cookie, session.gone_at)

    def audit_readers(self):
        """A client gets the group's events that are for it, in order, less those it is told of."""
        places = defaultdict(list)
        for event in self.events:
            places[identity(event)].append(event.place)
        gaps = [event.place for event in self.events if event.type == "gap"]
        for session in self.sessions:
            own = sorted(event.place for cookie, number in session.accepted.items()
                         if number < FIRST_LOOPED_ID for event in self.of_cookie.get(cookie, []))
            last = -1
            for event in (event for event in session.got if event.id < FIRST_LOOPED_ID):
                place = next((each for each in places[identity(event)] if each > last), None)
                if not self.expect(place is not None, "one status", "not the group's", event):
                    continue
                skipped = own[bisect_right(own, last):bisect_left(own, place)]
                missed = len(skipped)
                if session.way == "ioctl" and last >= 0:
                    missed += bisect_left(gaps, place) - bisect_right(gaps, last)
                self.expect(event.missed == missed, "told what it missed", missed, event)
                self.expect(all(self.events[each].type != "status" for each in skipped),
                            "one status", "skipped", event)
                self.totals["slow readers"]["events missed"] += event.missed
                last = place

    def limit_dbm(self, event):
        """A request keeps the configuration that it began with."""
        first = bisect_left(self.limits, (self.began_at[event.load, event.id], -math.inf))
        last = bisect_right(self.limits, (event.time, math.inf))
        return max(dbm for _, dbm in self.limits[max(first - 1, 0):last])

    def audit_bursts(self):
        told = {event.time: event for event in self.events if event.type in BURST_EVENTS}
        for burst in self.bursts:
            if burst.end <= burst.pieces[0].time:
                self.count("bursts withdrawn", burst.cell.mode)
                continue
            since, until = self.blind[bisect_left(self.blind, [burst.end]) - 1]
            self.expect(burst.start >= until, "on fresh timing", since, until, burst)
            near = range(burst.start - TOLERANCE_SAMPLES, burst.start + TOLERANCE_SAMPLES + 1)
            event = next((told.pop(time) for time in near if time in told), None)
            if event:
                self.audit_burst(burst, event)
            else:
                # It may have been cut in the filter's lead-in.
                self.expect(burst.end in range(near.stop), "every burst is told", burst)
        self.expect(not told, "every burst is told", "never sent", told)

    def audit_burst(self, burst, event):
        status = self.of_request[event.load, event.id][-1]
        sfn, slot, off = burst.place(event.type)
        limit = self.limit_dbm(event)
        self.expect(abs(off) <= TOLERANCE_SAMPLES and (sfn, slot) == (event.sfn % SFNS, event.slot),
                    "on its slot", sfn, slot, off, event)
        self.expect(burst.end <= status.time, "not after its owner", burst, status)
        self.expect(burst.power_dbm <= limit + TOLERANCE_DB, "within the maximum", limit,
                    burst.power_dbm, event)
        if event.type != "message":
            self.expect(abs(burst.power_dbm - event.power / 1000) < 1, "every burst is told",
                        burst.power_dbm, event)
        self.count("bursts", burst.cell.mode, event.type)
        if burst.power_dbm > limit - 1:
            self.count("bursts at the maximum", limit)
        if burst.cut_at < burst.pieces[-1].time + burst.pieces[-1].samples:
            self.count("bursts cut", status.status)

    def summary(self):
        def words(key):
            return " ".join(key) if isinstance(key, tuple) else str(key)

        return "".join(f"{what}, {counts.total()}: " +
                       ", ".join(f"{words(key)} {count}" for key, count in sorted(counts.items())) +
                       "\n" for what, counts in sorted(self.totals.items()))
