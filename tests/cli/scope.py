"""The voltages on a link's wires, and an oscilloscope that samples them. Times are in ps."""
import math
import random
from dataclasses import dataclass

from link import CLK, NS, lp_wire

FIRST_TRAFFIC = 150_000 * NS
HOOKUPS = {
    "pairs": "d0p d0n ckp ckn",
    "data pair": "d0p d0n",
    "one clock wire": "d0p d0n ckp",
    "single wires": "d0p ckp",
}


@dataclass
class Wires:
    """Each wire heads for its level as an RC circuit does; edges are from 15% to 85%."""
    lp_high: float = 1.2
    swing: float = 0.2
    common: float = 0.2
    lp_edge: float = 10 * NS
    eot_edge: float = 0
    hs_edge: float = 0.3  # In bits.
    jitter: float = 0  # In bits.
    let_go: float = 0  # The HS driver is off for this long before LP-11.

    def segments(self, link, lane, wire, rng):
        """(from when, towards what voltage, with what time constant)"""
        result, before = [], "11"
        for time, _, state in sorted(c for c in link.changes if c[1] == lane):
            if state[0] == "H":
                level = self.common + self.swing * ((int(state[1]) ^ wire) - 0.5)
                time += rng.gauss(0, self.jitter * link.ui)
                edge = self.hs_edge * link.ui
            else:
                level, edge = self.lp_high * int(state[wire]), self.lp_edge
            if before[0] == "H" and state[0] != "H":
                edge = self.eot_edge or edge
                if self.let_go:
                    result.append((time, self.common, 1 * NS))
                    time += self.let_go
            result.append((time, level, edge / math.log(85 / 15)))
            before = state
        return result


@dataclass
class Scope:
    period: float = 500
    noise: float = 0.008
    ringing: float = 0  # The share of each LP step that rings on at 150 MHz.
    bandwidth: float = 0  # In hertz; 0 is no limit.
    gains: tuple = (1,)
    offsets: tuple = (0,)
    skews: tuple = (0,)
    step: float = 1.6 / 256
    start: float = FIRST_TRAFFIC - 1000 * NS
    end: float = 0
    seed: int = 1

    def follow(self, segments, times):
        """The exact response of the wire, and of the scope's own RC, at each time."""
        own = 1e12 / (2 * math.pi * self.bandwidth) if self.bandwidth else 0
        since, target, tau = segments[0]
        wire = seen = target
        ring, at = (0, 0), 1

        def advance(time):
            gap, fade = wire - target, math.exp((since - time) / tau)
            if not own:
                return target + gap * fade, target + gap * fade
            part = gap * tau / (tau - own)
            rest = (seen - target - part) * math.exp((since - time) / own)
            return target + gap * fade, target + part * fade + rest

        for time in times:
            while at < len(segments) and segments[at][0] <= time:
                wire, seen = advance(segments[at][0])
                if abs(segments[at][1] - target) > 0.6:
                    ring = (segments[at][0], (segments[at][1] - target) * self.ringing)
                since, target, tau = segments[at]
                at += 1
            age = (time - ring[0]) / NS
            yield advance(time)[1] + ring[1] * math.exp(-age / 8) * math.sin(age * 0.94)

    def channels(self, link, hookup, wires=None):
        """The times, and the voltages of each wire that the hook-up names, such as "d1n"."""
        count = int(((self.end or link.now + 500 * NS) - self.start) / self.period)
        times, columns = [self.start + i * self.period for i in range(count)], []
        noise = random.Random(self.seed)
        for index, name in enumerate(HOOKUPS.get(hookup, hookup).split()):
            lane = CLK if name[0] == "c" else int(name[1])
            gain, offset, skew = (values[index % len(values)]
                                  for values in (self.gains, self.offsets, self.skews))
            segments = (wires or Wires()).segments(link, lane, "pn".index(name[2]),
                                                   random.Random(self.seed * 5 + lane))
            volts = self.follow(segments, [time - skew for time in times])
            columns.append([gain * self.step * round((v + offset + noise.gauss(0, self.noise))
                                                     / self.step) for v in volts])
        return times, columns

    def csv(self, link, hookup="pairs", wires=None, names=None):
        return table(*self.channels(link, hookup, wires), names)


def table(times, columns, names=None):
    names = names or [f"CH{n + 1}" for n in range(len(columns))]
    row = "%.12e" + ",%.5g" * len(columns)
    rows = [row % values for values in zip((time * 1e-12 for time in times), *columns)]
    return "\n".join(["Time [s]," + ",".join(names), *rows]) + "\n"


def real_vcd(link, wires):
    """Ideal levels as a simulator's real variables. wires maps names to (lane, 0 or 1)."""
    rows = ["$timescale 1ps $end $scope module tb $end $var wire 1 ~ reset $end"]
    rows += [f"$var real 64 {code} {name} $end" for code, name in enumerate(wires)]
    rows.append("$upscope $end $enddefinitions $end")
    last = None
    for time, lanes in link.states():
        volts = [0.1 + 0.2 * (int(lanes[lane][1]) ^ wire) if lanes[lane][0] == "H"
                 else 1.2 * int(lp_wire(lanes[lane], wire)) for lane, wire in wires.values()]
        if volts != last:
            rows.append(f"#{time} {int(time < FIRST_TRAFFIC)}~")
            rows += [f"r{value} {code}" for code, value in enumerate(volts)]
        last = volts
    return "\n".join([*rows, f"#{time}"]) + "\n"


def keep_clock_running(link, since=FIRST_TRAFFIC - 2000 * NS):
    """Replace the gated clock. The link's bursts must all be in step with the first."""
    first = min(time for time, lane, state in link.changes if lane == CLK and state == "H1")
    link.changes = [change for change in link.changes if change[1] != CLK or change[0] == 0]
    start = first - (first - since) // (2 * link.ui) * 2 * link.ui
    for bit, time in enumerate(range(start, link.now + 1000 * NS, link.ui)):
        link.changes.append((time, CLK, f"H{1 - bit % 2}"))


def burst(link, *packets):
    """A burst whose clock is in step with that of every other."""
    link.now += -link.now % (2 * link.ui)
    link.hs(*packets)
