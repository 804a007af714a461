"""The LTDC. The sections are those of RM0090."""

from .block import Block, field

BPCR, AWCR, GCR, SRCR = 0x0C, 0x10, 0x18, 0x24
LAYERS = range(0x84, 0x140)
CR, WHPCR, WVPCR, PFCR, CFBAR, CFBLR, CFBLNR = 0x84, 0x88, 0x8C, 0x94, 0xAC, 0xB0, 0xB4
PIXEL_BYTES = [4, 3, 2, 2, 2, 1, 1, 2]


class Ltdc(Block):
    # The controls, and each layer's alpha and blending factors.
    AFTER_RESET = {GCR: 0x2220, 0x98: 0xFF, 0xA0: 0x607, 0x118: 0xFF, 0x120: 0x607}

    def reset(self):
        super().reset()
        self.shadow = {}

    def is_running(self):
        return self[GCR] & 1

    def frame_address(self):
        return self[CFBAR]

    def _check_clock(self):
        if not self.chip.rcc.pixel_hz():
            self.chip.violation("the LTDC stalls the bus without its pixel clock (RM0090 16.3.2)")

    def read(self, offset):
        """A layer's registers read back their active values, and not what was written (16.7.6)."""
        self._check_clock()
        return self[offset]

    def write(self, offset, value):
        self._check_clock()
        if offset in LAYERS:
            self.shadow[offset] = value
        elif offset != SRCR:
            self.store(offset, value)
        elif value & 1 or value & 2 and self.is_running():
            for register, waiting in self.shadow.items():
                self.store(register, waiting)
            self.shadow = {}

    def check_picture(self):
        """What the first layer needs, to show a whole picture."""
        if not self.is_running():
            return
        if self.shadow or not self[CR] & 1:
            return self.chip.violation("the layer is off, or was never reloaded (RM0090 16.7.6)")
        left, right = field(self[WHPCR], 0, 12), field(self[WHPCR], 16, 12)
        top, bottom = field(self[WVPCR], 0, 11), field(self[WVPCR], 16, 11)
        starts_inside = left > field(self[BPCR], 16, 12) and top > field(self[BPCR], 0, 11)
        ends_inside = right <= field(self[AWCR], 16, 12) and bottom <= field(self[AWCR], 0, 11)
        if not (starts_inside and ends_inside):
            self.chip.violation("the layer is outside the active area (RM0090 16.4.2)")
        line_bytes = (right - left + 1) * PIXEL_BYTES[field(self[PFCR], 0, 3)]
        has_line = field(self[CFBLR], 0, 13) >= line_bytes + (7 if self.chip.is_h7 else 3)
        if not has_line or field(self[CFBLNR], 0, 11) <= bottom - top:
            self.chip.violation("the layer reads too few bytes, and underruns (RM0090 16.4.2)")
