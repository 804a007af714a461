"""The bridge, which takes pixels from the DMA and times them (mipi_dsi_bridge_reg.h)."""

from .block import Block, bits, require

# The address that the DMA writes to (reg_base.h).
FIFO = 0x5010_5000
BITS_PER_PIXEL = {0: 24, 2: 16}


class Bridge(Block):
    NAME, BASE, SIZE = "BRIDGE", 0x500A_0800, 0x800
    REGISTERS = {
        "EN": (0x04, 0, 3),
        "DMA_REQ_CFG": (0x08, 0x80, 0xFFF),
        "RAW_NUM_CFG": (0x0C, 0x3_8400, 0x7F_FFFF),
        "PIXEL_TYPE": (0x18, 0, 0x7FF),
        "DPI_V_CFG0": (0x30, 0x1E0_020D, 0xFFF_0FFF),
        "DPI_V_CFG1": (0x34, 0x2_0021, 0xFFF_0FFF),
        "DPI_H_CFG0": (0x38, 0x280_0320, 0xFFF_0FFF),
        "DPI_H_CFG1": (0x3C, 0x60_0030, 0xFFF_0FFF),
        "DPI_MISC_CONFIG": (0x40, 0x19D0, 0xFFF1),
        "DPI_CONFIG_UPDATE": (0x44, 0, 0),
        "INT_ENA": (0x50, 0, 3),
        "DMA_FRAME_INTERVAL": (0x6C, 0x2000_2409, 0x3FFF_FFFF),
        "DMA_FLOW_CTRL": (0x88, 0x11, 0xF1),
        "RAW_BUF_ALMOST_EMPTY_THRD": (0x8C, 0x200, 0x7FF),
    }

    def __init__(self, chip):
        self.edges = []
        super().__init__(chip)

    def reset(self):
        super().reset()
        self.words = self["RAW_NUM_CFG"]
        self.apply()

    def has_clock(self):
        return self.chip.clocks.has_dsi_clock()

    def apply(self):
        self.active = {name: self[name] for name in self.REGISTERS if name.startswith("DPI")}

    def settings(self):
        applied = {f"{self.NAME}_{name}": value for name, value in self.active.items()}
        return {name: applied.get(name, value) for name, value in super().settings().items()}

    def write_dpi_config_update(self, value):
        """The DPI's settings wait for this (mipi_dsi_brg_ll.h)."""
        if bits(value, 0):
            self.apply()
            self.follow()

    def write_raw_num_cfg(self, value):
        """The count waits for bit 31 (mipi_dsi_brg_ll.h)."""
        if bits(value, 31):
            self.words = bits(value, 21, 0)

    def is_running(self):
        return len(self.edges) % 2 == 1

    def follow(self, _=None):
        is_on = self["EN"] == 1 and bits(self.active["DPI_MISC_CONFIG"], 0)
        runs = is_on and self.chip.clocks.pixel_clock_mhz() and self.chip.host.sends_video()
        if bool(runs) != self.is_running():
            self.edges.append(round(self.chip.now_us))

    write_en = follow

    def frame_us(self):
        line, lines = (bits(self.active[it], 11, 0) for it in ("DPI_H_CFG0", "DPI_V_CFG0"))
        return line * lines / self.chip.clocks.pixel_clock_mhz()

    def take(self, block):
        """The frame in a block of the DMA. With another size, each frame would start elsewhere."""
        width, height = (bits(self.active[it], 27, 16) for it in ("DPI_H_CFG0", "DPI_V_CFG0"))
        size = width * height * BITS_PER_PIXEL[bits(self["PIXEL_TYPE"], 3, 0)] // 8
        require(
            len(block) == 8 * self.words == -(-size // 8) * 8,
            f"the DMA sends {len(block)} bytes, and the bridge counts {8 * self.words}, "
            f"for a frame of {size}",
        )
        return bytes(block[:size])
