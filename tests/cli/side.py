"""SPI and I2C hosts, written from the datasheets alone, and the probes on them. Times are in ns."""
from link import lp_wire

MS = 1_000_000


class Wires:
    def __init__(self, **levels):
        self.changes = [(0, name, str(level)) for name, level in levels.items()]
        self.now = 1000

    def set(self, then=0, **levels):
        self.changes += [(self.now, name, str(level)) for name, level in levels.items()]
        return self.wait(then)

    def wait(self, length):
        self.now += length
        return self

    def pulse_reset(self, length, then=150 * MS):
        return self.set(length, reset=0).set(then, reset=1)

    def beside(self, link):
        """Add lane 0 of a link, whose times are in ps."""
        for time, lanes in link.states():
            self.changes += [(time // 1000, "dp", lp_wire(lanes[0], 0)),
                             (time // 1000, "dn", lp_wire(lanes[0], 1))]
        self.now = max(self.now, link.now // 1000 + 1000)
        return self

    def rows(self, start=0, end=None, period=1):
        """Yield (time, levels) for each change, as a probe with that sample period sees it."""
        levels, last = {}, start
        end = self.now if end is None else end
        for time, name, level in sorted(self.changes, key=lambda change: change[0]):
            time = max(-(-time // period) * period, start)
            if time > end:
                break
            if time != last:
                yield last, dict(levels)
            levels[name], last = level, time
        yield last, levels
        yield -(-max(end, last + 1) // period) * period, levels

    def vcd(self, names=None, **cut):
        names = names or self.NAMES
        codes = {wire: chr(33 + index) for index, wire in enumerate(names)}
        out = ["$version Icarus Verilog $end\n$timescale 1ns $end\n$scope module tb $end"]
        out += [f"$var wire 1 {codes[wire]} {name} $end" for wire, name in names.items()]
        out.append("$upscope $end\n$enddefinitions $end")
        last = {}
        for time, levels in self.rows(**cut):
            out.append(f"#{time}")
            out += [levels[wire] + codes[wire] for wire in names if levels[wire] != last.get(wire)]
            last = levels
        return "\n".join(out) + "\n"

    def csv(self, names=None, **cut):
        names = names or self.NAMES
        rows = [f"{time / 1e9:.9f}," + ",".join(levels[wire] for wire in names)
                for time, levels in self.rows(**cut)]
        return "\n".join(["Time [s]," + ",".join(names.values()), *rows]) + "\n"


def bits_of(value, count):
    return [value >> bit & 1 for bit in reversed(range(count))]


class Spi(Wires):
    """lead and lag are the chip select's setup and hold, against rising edges."""

    def __init__(self, high=200, low=200, setup=100, lead=200, lag=300, gap=400, rest=0):
        super().__init__(cs=1, clk=rest, data=0, out=0, reset=1)
        self.high, self.low, self.setup = high, low, setup
        self.lead, self.lag, self.gap, self.rest = lead, lag, gap, rest

    def select(self, bits, reply=(), wire="data"):
        self.set(self.lead, cs=0)
        for index, bit in enumerate([*bits, *reply]):
            if index > 0 or self.rest:
                self.changes.append((self.now - min(self.low, self.lead - 1 if index == 0
                                                    else self.low), "clk", "0"))
            self.changes.append((self.now - self.setup, "data" if index < len(bits) else wire,
                                 str(bit)))
            self.set(self.high + self.low, clk=1)
        self.now -= self.high + self.low
        if not self.rest:
            self.changes.append((self.now + self.high, "clk", "0"))
        return self.wait(self.lag).set(self.gap, cs=1)


class Spi9(Spi):
    NAMES = {"cs": "SPI_CS", "clk": "SPI_CLK", "data": "SPI_DI", "reset": "RESETX"}

    def write(self, code, *parameters):
        words = [code, *(0x100 | parameter for parameter in parameters)]
        return self.select([bit for word in words for bit in bits_of(word, 9)])

    def word(self, word, count=9):
        return self.select(bits_of(word, 9)[:count])

    def read(self, code, value, count=8):
        return self.select(bits_of(code, 9), bits_of(value, count))


class Spi16(Spi):
    NAMES = {"cs": "CSX", "clk": "SCL", "data": "SDI", "out": "SDO", "reset": "RESX"}

    def word(self, word, count=16):
        return self.select(bits_of(word, 16)[:count])

    def write(self, address, value=None):
        self.word(0x2000 | address >> 8).word(address & 0xFF)
        return self if value is None else self.word(0x4000 | value)

    def read(self, address, value):
        return self.write(address).select(bits_of(0xC0, 8), bits_of(value, 8), "out")


class I2c(Wires):
    NAMES = {"scl": "TCH_IO_SCL", "sda": "TCH_IO_SDA", "reset": "GRB"}
    STEP = 700

    def __init__(self, high=1):
        super().__init__(scl=high, sda=high, reset=1)
        self.one = high

    def start(self):
        step = self.STEP
        self.set(step, sda=self.one).set(step, scl=self.one)
        return self.set(step, sda=0).set(step, scl=0)

    def stop(self):
        return self.set(self.STEP, sda=0).set(self.STEP, scl=self.one).set(9000, sda=self.one)

    def bits(self, bits):
        for bit in bits:
            self.set(self.STEP, sda=self.one if bit else 0)
            self.set(2 * self.STEP, scl=self.one).set(self.STEP, scl=0)
        return self

    def transfer(self, address, is_read, data, answers=True):
        self.start().bits(bits_of(address << 1 | is_read, 8) + [not answers])
        for index, byte in enumerate(data):
            self.bits(bits_of(byte, 8) + [is_read and index == len(data) - 1])
        return self

    def poll(self, data, offset=0):
        return self.transfer(1, False, [offset]).transfer(1, True, data).stop()


def report(*slots, header=None, **tail):
    """The event buffer up to its CRC. tail sets bytes by offset, as in x4D=1."""
    data = [len(slots) if header is None else header] + [byte for slot in slots for byte in slot]
    data += [0xFF] * (0x47 - len(data)) + [0xF8, 0, 0, 0, 0, 0, 0, 0x5A, 0xC3]
    for name, value in tail.items():
        data[int(name[1:], 16)] = value
    return data
