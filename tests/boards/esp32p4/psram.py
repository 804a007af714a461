"""The PSRAM and its two controllers (esp_psram_impl_ap_hex.c)."""

from .block import ALL, Block, bits, require

PAGE = 0x1_0000
READ_REGISTER, WRITE_REGISTER = 0x4040, 0xC0C0
# The code of each size in MiB, in the PSRAM's register 2.
DENSITIES = {4: 1, 8: 3, 16: 5, 32: 7, 64: 6}


class Psram(Block):
    """The controller behind the cache (spi_mem_s_reg.h)."""

    NAME, BASE = "PSRAM", 0x5008_E000
    REGISTERS = {
        "CACHE_FCTRL": (0x3C, 0x8000_0000, ALL),
        "SRAM_CLK": (0x50, 0x3_0103, ALL),
        "MMU_ITEM_CONTENT": (0x37C, 0, ALL),
        "MMU_ITEM_INDEX": (0x380, 0, ALL),
    }

    def reset(self):
        super().reset()
        self.pages = {}

    def has_clock(self):
        return self.chip.clocks.has_psram_clock()

    def clock_mhz(self):
        divider = 1 if bits(self["SRAM_CLK"], 31) else bits(self["SRAM_CLK"], 23, 16) + 1
        return self.chip.clocks.psram_source_mhz() / divider

    def write_mmu_item_content(self, value):
        self.pages[self["MMU_ITEM_INDEX"]] = value

    def usable_bytes(self):
        """What the MMU maps in order, once the controller takes the cache's requests."""
        is_open = bits(self["CACHE_FCTRL"], 0) and not bits(self["CACHE_FCTRL"], 31)
        if not (is_open and self.clock_mhz() and self.chip.psram_commands.is_16_bits_wide()):
            return 0
        count = 0
        # Bit 10 selects the PSRAM, and bit 11 makes an entry valid (ext_mem_defs.h).
        while self.pages.get(count) == 0xC00 | count:
            count += 1
        return min(count * PAGE, self.chip.options.psram_mib << 20)


class PsramCommands(Block):
    """The controller for the PSRAM's own registers (spi1_mem_s_reg.h)."""

    NAME, BASE = "PSRAM_COMMANDS", 0x5008_F000
    REGISTERS = {"CMD": (0x00, 0, 0), "MISC": (0x34, 2, ALL), "W0": (0x58, 0, ALL)}

    def reset(self):
        super().reset()
        self.prepared = None
        self.mode = bytearray(10)
        self.mode[2] = DENSITIES[self.chip.options.psram_mib]

    def has_clock(self):
        return self.chip.clocks.has_psram_clock()

    def is_16_bits_wide(self):
        return bits(self.mode[8], 6)

    def write_cmd(self, value):
        require(bits(value, 18) and self.prepared, "no command for the PSRAM was prepared")
        require(self.chip.clocks.psram_source_mhz(), "a command for the PSRAM has no clock")
        require(bits(self["MISC"], 1, 0) == 1, "a command does not select the PSRAM alone")
        command, address, data = self.prepared
        require(command in (READ_REGISTER, WRITE_REGISTER), f"the PSRAM gets {command:#x}")
        if command == WRITE_REGISTER:
            self.mode[address:address + len(data)] = data
        else:
            self["W0"] = int.from_bytes(self.mode[address:address + 2], "little")
