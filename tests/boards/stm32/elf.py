"""The segments and the symbols of a 32-bit ELF file."""

import struct

LOADED_SEGMENT, SYMBOL_TABLE = 1, 2


class Elf:
    def __init__(self, path):
        with open(path, "rb") as file:
            self.bytes = file.read()

    def _table(self, offset_at, size_at, layout):
        (offset,) = struct.unpack_from("<I", self.bytes, offset_at)
        size, count = struct.unpack_from("<HH", self.bytes, size_at)
        return [struct.unpack_from(layout, self.bytes, offset + at * size) for at in range(count)]

    def segments(self):
        """The address at which each is stored, with its bytes."""
        for kind, offset, _, address, size in self._table(0x1C, 0x2A, "<5I"):
            if kind == LOADED_SEGMENT and size:
                yield address, self.bytes[offset : offset + size]

    def symbols(self):
        """The address of each symbol, by its name."""
        sections = self._table(0x20, 0x2E, "<7I")
        _, _, _, _, start, size, link = next(it for it in sections if it[1] == SYMBOL_TABLE)
        names = sections[link][4]
        found = {}
        for entry in range(start, start + size, 16):
            name, address = struct.unpack_from("<II", self.bytes, entry)
            found[self.bytes[names + name : self.bytes.index(0, names + name)].decode()] = address
        return found
