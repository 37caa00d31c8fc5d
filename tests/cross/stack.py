"""stack.py FOLDER: the core's deepest stack, from the call graphs that -fcallgraph-info=su wrote.

Its only indirect calls are those of sinks. The last sink and the C library count as nothing.
"""
import functools
import re
import sys
from pathlib import Path

graph = "".join(path.read_text() for path in Path(sys.argv[1]).glob("*.ci"))
frames = {name: int(size) for name, size in
          re.findall(r'^node: \{ title: "(.*?)" .*\\n(\d+) bytes \(static\)', graph, re.M)}
calls = re.findall(r'^edge: \{ sourcename: "(.*?)" targetname: "(.*?)"', graph, re.M)


@functools.cache
def depth(function: str, sink: int) -> int:
    """Recursion, which the core must not have, ends in a RecursionError."""
    if function == "__indirect_call":
        return sink
    return frames.get(function, 0) + max(
        (depth(callee, sink) for caller, callee in calls if caller == function), default=0)


def deepest(pattern: str, sink: int = 0) -> int:
    return max(depth(name, sink) for name in frames if re.match(pattern, name))


parser = deepest(r"dsirx_parser|lib/dsi/parser\.c:take_event")
for part, size in (("ECC, checksum and builder", deepest("dsirx_(ecc|crc|packet_build)")),
                   ("the parser", parser),
                   ("the lane decoder into the parser", deepest("dsirx_dphy", parser)),
                   ("the transmitter", deepest("dsirx_transmitter")),
                   ("packets in words", deepest("dsirx_describe"))):
    print(f"{part:32} {size:6} bytes of stack")
