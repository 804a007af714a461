"""The memories, as the CPU sees them and as the DMA does (soc.h).

The DMA sees only what was written back from the cache. That holds for the internal RAM too, so
dw_gdma.c writes its descriptors back.
"""

from struct import pack, unpack

from unicorn import UC_HOOK_MEM_UNMAPPED

from .block import Fault, require

FLASH = range(0x4000_0000, 0x4040_0000)
PSRAM = range(0x4800_0000, 0x4C00_0000)
ROM = range(0x4FC0_0000, 0x4FC2_0000)
RAM = range(0x4FF0_0000, 0x4FFC_0000)
LP_RAM = range(0x5010_8000, 0x5011_0000)
# A workaround for revision 3.0 reads the PSRAM's first page past the cache, and drops the result.
UNCACHED_PSRAM = range(0x8800_0000, 0x8801_0000)

LINE = 64
# Memory does not start as zeros.
NOISE = b"\xA5"


class Memory:
    def __init__(self, chip, elf):
        self.chip, core = chip, chip.core
        for region in FLASH, ROM, RAM, LP_RAM, UNCACHED_PSRAM:
            core.mem_map(region.start, len(region))
        core.mem_write(RAM.start, NOISE * len(RAM))
        for address, data in elf.segments:
            self.write(address, data)
        self.behind_cache = {RAM.start: bytearray(NOISE * len(RAM))}
        core.hook_add(UC_HOOK_MEM_UNMAPPED, chip.guarded(self.on_unmapped))

    def on_unmapped(self, _core, _access, address, *_):
        return self.map(address)

    def map(self, address):
        """The PSRAM is mapped at its first use, as far as the firmware has set it up by then."""
        size = self.chip.psram.usable_bytes()
        require(address - PSRAM.start in range(size), f"there is no memory at {address:#x}")
        self.chip.core.mem_map(PSRAM.start, size)
        self.behind_cache[PSRAM.start] = bytearray(NOISE * size)
        return True

    def read(self, address, size):
        return bytes(self.chip.core.mem_read(address, size))

    def write(self, address, data):
        if address in PSRAM and PSRAM.start not in self.behind_cache:
            self.map(address)
        self.chip.core.mem_write(address, data)

    def read_word(self, address):
        return unpack("<I", self.read(address, 4))[0]

    def write_word(self, address, value):
        self.write(address, pack("<I", value))

    def for_dma(self, address, size):
        for start, memory in self.behind_cache.items():
            if start <= address and address + size <= start + len(memory):
                return memoryview(memory)[address - start:][:size]
        raise Fault(f"the DMA cannot reach {size} bytes at {address:#x}")

    def write_back(self, address, size):
        start, end = address // LINE * LINE, -(-(address + size) // LINE) * LINE
        self.for_dma(start, end - start)[:] = self.read(start, end - start)
