"""A DSI host and the probes on it, written from the specifications alone.

It shares nothing with the library, so that the two cannot be wrong together. Times are in ps.
"""

NS = 1000
CLK = 4
SYNDROMES = [0x07, 0x0B, 0x0D, 0x0E, 0x13, 0x15, 0x16, 0x19, 0x1A, 0x1C, 0x23, 0x25,
             0x26, 0x29, 0x2A, 0x2C, 0x31, 0x32, 0x34, 0x38, 0x1F, 0x2F, 0x37, 0x3B]


def short(identifier, first=0, second=0):
    word, ecc = identifier | first << 8 | second << 16, 0
    for bit, syndrome in enumerate(SYNDROMES):
        ecc ^= syndrome * (word >> bit & 1)
    return bytes([identifier, first, second, ecc])


def long(identifier, payload):
    crc = 0xFFFF
    for bit in bits_of(payload):
        crc = crc >> 1 ^ (0x8408 if (crc ^ bit) & 1 else 0)
    header = short(identifier, len(payload) & 255, len(payload) >> 8)
    return header + bytes(payload) + crc.to_bytes(2, "little")


def bits_of(data):
    return [byte >> bit & 1 for byte in data for bit in range(8)]


def hex_line(keyword, packet):
    return f"{keyword} {packet.hex(' ').upper()}"


EOTP = short(0x08, 0x0F, 0x0F)


class Link:
    """Each lane's state is an LP state such as "10", or "H0" or "H1"."""

    def __init__(self, lanes=1, ui=2 * NS, lpx=100 * NS):
        self.lanes, self.ui, self.lpx = lanes, ui, lpx
        self.changes = [(0, lane, "11") for lane in range(5)]
        self.now = 150_000 * NS
        self.lines = []

    def drive(self, lane, states, length):
        for state in states.split():
            self.changes.append((self.now, lane, state))
            self.now += length

    def escape(self, data):
        self.drive(0, "10 00 01 00", self.lpx)
        for bit in bits_of(data):
            self.drive(0, "10 00" if bit else "01 00", self.lpx)
        self.drive(0, "10 11 11 11", self.lpx)

    def lp(self, packet, keyword="LP"):
        self.escape(b"\x87" + packet)
        self.lines.append(hex_line(keyword, packet))

    def turnaround(self):
        self.drive(0, "10 00 10 00 00 00 00 00 00 10 11 11", self.lpx)

    def reply(self, packet):
        self.lines.append("BTA")
        self.turnaround()
        self.lp(packet, "RX")
        self.turnaround()

    def hs(self, *packets):
        ui, data = self.ui, b"".join(packets)
        self.drive(CLK, "01", self.lpx)
        self.drive(CLK, "00", 60 * NS)
        self.drive(CLK, "H0", 280 * NS)
        first_edge = self.now
        request = first_edge + 16 * ui
        zero = request + self.lpx + 60 * NS + 5 * ui
        sync = zero + 110 * NS + 6 * ui
        sync += (first_edge - ui // 2 - sync) % (2 * ui)
        for lane in reversed(range(self.lanes)):
            self.changes += [(request, lane, "01"), (request + self.lpx, lane, "00"),
                             (zero, lane, "H0")]
            self.now, bits = sync, bits_of(b"\xB8" + data[lane::self.lanes])
            self.drive(lane, " ".join(f"H{bit}" for bit in bits), ui)
            self.drive(lane, f"H{1 - bits[-1]}", 70 * NS + 8 * ui)
            self.drive(lane, "11", 80 * NS + 54 * ui)
        periods = (self.now - first_edge) // (2 * ui) + 1
        self.now = first_edge
        self.drive(CLK, "H1 H0 " * periods, ui)
        self.now += 70 * NS
        self.drive(CLK, "11", 300 * NS)
        self.lines += [hex_line("HS", packet) for packet in packets]

    def states(self):
        """Yield (time, the five lanes' states), and the last again at the end."""
        lanes, last = ["11"] * 5, 0
        for time, lane, state in sorted(self.changes, key=lambda change: change[0]):
            if time != last:
                yield last, tuple(lanes)
            lanes[lane], last = state, time
        yield last, tuple(lanes)
        yield self.now + 1000 * NS, tuple(lanes)


def lp_wire(state, wire, during_hs="0"):
    return during_hs if state[0] == "H" else state[wire]


def hs_wire(state, wire, idle="z"):
    return str(int(state[1]) ^ wire) if state[0] == "H" else idle


def vcd(link, signals, version="Icarus Verilog", clock=None):
    """signals maps "scope.name [range]" to a function of the lanes' states.

    clock is the half period of a free-running signal called sys_clk.
    """
    def code(index):
        return chr(33 + index % 90) + "!" * (index // 90)

    out = [f"$version {version} $end\n$timescale 1ps $end\n$scope module tb $end"]
    for index, (name, function) in enumerate(signals.items()):
        *scopes, leaf = name.split(".")
        out += [f"$scope module {scope} $end" for scope in scopes]
        out.append(f"$var wire {len(function(('11',) * 5))} {code(index)} {leaf} $end")
        out += ["$upscope $end"] * len(scopes)
    out.append("$var wire 1 ~ sys_clk $end\n$upscope $end\n$enddefinitions $end")
    last, tick = {}, 0
    for time, lanes in link.states():
        while clock and tick * clock < time:
            out.append(f"#{tick * clock}\n{tick % 2}~")
            tick += 1
        out.append(f"#{time}")
        for index, function in enumerate(signals.values()):
            value = function(lanes)
            if last.get(index) != value:
                out.append(f"b{value} {code(index)}" if len(value) > 1 else value + code(index))
            last[index] = value
    return "\n".join(out) + "\n"


def pins(lanes, name=lambda lane, kind, wire: f"{lane}_{kind}_{wire}"):
    """Four scalars for each lane."""
    signals = {}
    for lane in [CLK, *range(lanes)]:
        for wire in (0, 1):
            label = "clk" if lane == CLK else f"d{lane}"
            signals[name(label, "lp", "pn"[wire])] = \
                lambda s, lane=lane, wire=wire: lp_wire(s[lane], wire)
            signals[name(label, "hs", "pn"[wire])] = \
                lambda s, lane=lane, wire=wire: hs_wire(s[lane], wire)
    return signals


def analyzer_csv(link, period, names=("Channel 0", "Channel 1"), dp_first=True, skew=0):
    """Lane 0 as a logic analyzer samples it; period may be fractional."""
    edges = []
    for time, lanes in link.states():
        for wire in (0, 1):
            sample = int((time + skew * wire * (time > 0)) // period)
            edges.append((sample, wire, lp_wire(lanes[0], wire)))
    rows, levels = {}, ["1", "1"]
    for sample, wire, level in sorted(edges, key=lambda edge: edge[0]):
        if levels[wire] != level or not rows:
            levels[wire] = level
            rows[sample] = ",".join(levels if dp_first else levels[::-1])
    rows[edges[-1][0]] = rows[max(rows)]
    body = [f"{sample * period / 1e12:.9f},{row}" for sample, row in rows.items()]
    return "\n".join(["Time [s]," + ",".join(names), *body]) + "\n"
