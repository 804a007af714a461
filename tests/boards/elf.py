"""Reads a 32-bit ELF file, for both emulators."""

from struct import iter_unpack, unpack_from

LOAD, SYMBOL_TABLE = 1, 2


class Elf:
    def __init__(self, file, in_flash=False):
        """An ESP32's bootloader puts each segment where it runs, and an STM32 starts `in_flash`."""
        self.entry, programs, sections = unpack_from("<3I", file, 24)
        program_count, _, section_count = unpack_from("<3H", file, 44)
        self.segments = [
            (stored_at if in_flash else runs_at, file[offset : offset + size])
            for kind, offset, runs_at, stored_at, size, *_ in iter_unpack(
                "<8I", file[programs : programs + 32 * program_count]
            )
            if kind == LOAD and size
        ]
        headers = list(iter_unpack("<10I", file[sections:sections + 40 * section_count]))
        _, _, _, _, offset, size, link, *_ = next(it for it in headers if it[1] == SYMBOL_TABLE)
        self.symbols = {}
        for name, value, _, _ in iter_unpack("<4I", file[offset:offset + size]):
            start = headers[link][4] + name
            self.symbols[file[start:file.index(0, start)].decode()] = value
