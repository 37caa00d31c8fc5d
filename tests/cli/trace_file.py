"""Traces taken apart and put together, written from docs/traces.md alone."""
import struct

NO_TIME = -1 << 63


def number(value):
    return bytes([value & 127 | 128]) + number(value >> 7) if value > 127 else bytes([value])


def signed(value):
    return number(0 if value is None else 2 * value + 1 if value >= 0 else -2 * value)


def text(words):
    return number(len(words.encode())) + words.encode()


def item(tag, *values):
    body = b"".join(number(value) if isinstance(value, int) else value for value in values)
    return number(tag) + number(len(body)) + body


def record(index, kind, *items, data=b"", time=NO_TIME, flags=0, version=1, more_header=b""):
    header = struct.pack("<4sBBBBIIq", b"DSIx", version, 24 + len(more_header), kind, flags, index,
                         len(data), time)
    return header + more_header + data + b"".join(items)


def block(kind, body, order="<"):
    body += bytes(-len(body) % 4)
    length = struct.pack(order + "I", len(body) + 12)
    return struct.pack(order + "I", kind) + length + body + length


def pcapng(records, order="<", link_type=147, between=b""):
    out = block(0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1), order)
    out += block(1, struct.pack(order + "HHI", link_type, 0, 0), order)
    for body in records:
        out += between + block(6, struct.pack(order + "5I", 0, 0, 0, len(body), len(body)) + body,
                               order)
    return out


def records_of(data):
    at, records = 0, []
    while at < len(data):
        kind, size = struct.unpack_from("<II", data, at)
        if kind == 6:
            records.append(data[at + 28:][:struct.unpack_from("<I", data, at + 20)[0]])
        at += size
    return records


def take_number(data, at):
    """The number, and where it ends."""
    if data[at] < 128:
        return data[at], at + 1
    rest, end = take_number(data, at + 1)
    return rest << 7 | data[at] & 127, end


def items_of(body):
    """A record's items, as their tags and their values' bytes."""
    at, items = body[5] + struct.unpack_from("<I", body, 12)[0], []
    while at < len(body):
        tag, at = take_number(body, at)
        size, at = take_number(body, at)
        items.append((tag, body[at:at + size]))
        at += size
    return items
