"""The first channel of the DMA, following a list of descriptors (dw_gdma_reg.h).

The DMA marks a descriptor as invalid when it has sent its block (esp_lcd_panel_dpi.c). At an
invalid one it halts until it is told to resume, and it reports a block's end only if it is asked
to (test_dw_gdma.c).
"""

from struct import pack_into, unpack

from . import bridge
from .block import Block, bits, require

EVENTS = 0xFA3F_7FFB
BLOCK_DONE, TRANSFER_DONE, BURST_DONE, INVALID_DESCRIPTOR = 1 << 0, 1 << 1, 1 << 4, 1 << 13
REPORTS_END, LAST, VALID = 1 << 26, 1 << 30, 1 << 31
# The words of a descriptor (dw_gdma_ll.h).
WORDS = {"SAR": 0, "DAR": 2, "BLOCK_TS": 4, "LLP": 6, "CTL0": 8, "CTL1": 9}


class Dma(Block):
    NAME, BASE = "DMA", 0x5008_1000
    REGISTERS = {
        "CFG": (0x10, 0, 3),
        "CHEN": (0x18, 0, 0),
        "RESET": (0x58, 0, 0),
        "CH_CFG0": (0x120, 0, 0xF),
        "CH_CFG1": (0x124, 0x6_001B, 0x7F8E_319F),
        "CH_LLP": (0x128, 0, 0),
        "CH_RESUMEREQ": (0x148, 0, 0),
        "CH_INTSTATUS_ENABLE": (0x180, EVENTS, EVENTS),
        "CH_INTSTATUS": (0x188, 0, 0),
        "CH_INTSIGNAL_ENABLE": (0x190, EVENTS, EVENTS),
        "CH_INTCLEAR": (0x198, 0, 0),
    }

    def __init__(self, chip):
        self.frame, self.frames, self.halts = b"", 0, 0
        super().__init__(chip)

    def reset(self):
        super().reset()
        self.status = self.address = 0
        self.descriptor = self.ends_at_us = None
        self.is_halted = False

    def has_clock(self):
        return self.chip.clocks.has_dma_clocks()

    def settings(self):
        shown = ("DAR", "BLOCK_TS", "CTL0", "CTL1") if self.descriptor else ()
        return super().settings() | {f"DESCRIPTOR_{it}": self.descriptor[it] for it in shown}

    def write_reset(self, value):
        if bits(value, 0):
            self.reset()

    def write_ch_llp(self, value):
        self.address = value & ~0x3F

    def write_chen(self, value):
        """A channel's bit changes only together with its bit for writing (dw_gdma_ll.h)."""
        if bits(value, 8):
            self.descriptor, self.ends_at_us, self.is_halted = None, None, False
            if bits(value, 0):
                require(bits(self["CFG"], 0), "a channel starts while the DMA is off")
                require(self["CH_CFG0"] == 0xF, "the channel does not follow a list")
                self.fetch()

    def write_ch_resumereq(self, _):
        require(self.is_halted, "the DMA is told to resume, but has not halted")
        self.fetch()

    def read_ch_intstatus(self):
        return self.status

    def write_ch_intclear(self, value):
        self.status &= ~value

    def report(self, events):
        self.status |= events & self["CH_INTSTATUS_ENABLE"]

    def wants_interrupt(self):
        return bool(bits(self["CFG"], 1) and self.status & self["CH_INTSIGNAL_ENABLE"])

    def fetch(self):
        words = unpack("<16I", self.chip.memory.for_dma(self.address, 64))
        descriptor = {name: words[index] for name, index in WORDS.items()}
        self.is_halted = not descriptor["CTL1"] & VALID
        self.descriptor = None if self.is_halted else descriptor
        if self.is_halted:
            self.halts += 1
            self.report(INVALID_DESCRIPTOR)

    def advance(self):
        """A block takes a frame's time, since the bridge asks for pixels as it needs them."""
        if not (self.descriptor and self.chip.bridge.is_running()):
            self.ends_at_us = None
        elif self.ends_at_us is None:
            self.ends_at_us = self.chip.now_us + self.chip.bridge.frame_us()
        elif self.chip.now_us >= self.ends_at_us:
            self.ends_at_us += self.chip.bridge.frame_us()
            self.end_block(self.descriptor)

    def end_block(self, descriptor):
        memory, control = self.chip.memory, descriptor["CTL1"]
        require(descriptor["DAR"] == bridge.FIFO, "the DMA does not write to the bridge")
        size = bits(descriptor["BLOCK_TS"], 21, 0) + 1 << bits(descriptor["CTL0"], 10, 8)
        self.frame = self.chip.bridge.take(memory.for_dma(descriptor["SAR"], size))
        self.frames += 1
        pack_into("<I", memory.for_dma(self.address, 64), 4 * WORDS["CTL1"], control & ~VALID)
        # The chip reports each burst. Only the last is reported here, to keep runs short.
        self.report(BURST_DONE | (BLOCK_DONE if control & REPORTS_END else 0))
        if control & LAST:
            self.descriptor = None
            self.report(TRANSFER_DONE)
        else:
            self.address = descriptor["LLP"] & ~0x3F
            self.fetch()
