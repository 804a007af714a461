"""The clocks and the regulator of the F4 and the F7. The sections are those of RM0090."""

from .block import Block, Flag, field

CR, PLLCFGR, CFGR, CSR, PLLSAICFGR, DCKCFGR = 0x00, 0x04, 0x08, 0x74, 0x88, 0x8C
AHB1, AHB3, APB1, APB2 = 0x30, 0x38, 0x40, 0x44
# Each reset register is this far before its enable register.
RESET_BEFORE_ENABLE = 0x20
HSION, HSEON, HSEBYP, PLLON, PLLSAION = 0, 16, 18, 24, 28
READY_BITS = 0x2A02_0002
HSI_HZ = 16_000_000

BLOCKS = {
    "TIM2": (0x4000_0000, (APB1, 0)),
    "TIM4": (0x4000_0800, (APB1, 2)),
    "I2C1": (0x4000_5400, (APB1, 21)),
    "TIM8": (0x4001_0400, (APB2, 1)),
    "SPI1": (0x4001_3000, (APB2, 12)),
    "SPI5": (0x4001_5000, (APB2, 20)),
    "LTDC": (0x4001_6800, (APB2, 26)),
    "DSI": (0x4001_6C00, (APB2, 27)),
    "FMC": (0xA000_0000, (AHB3, 0)),
    **{f"GPIO{it}": (0x4002_0000 + 0x400 * at, (AHB1, at)) for at, it in enumerate("ABCDEFGHIJK")},
}


class Power(Block):
    """Over-drive, which is switched on in two steps (5.1.4)."""

    AFTER_RESET = {0: 0xC000}

    def __init__(self, chip):
        super().__init__(chip, "PWR", 0x4000_7000, (APB1, 28))
        self.over_drive = Flag(chip, 45, lambda: field(self[0], 16))
        self.switched = Flag(chip, 20, lambda: field(self[0], 17) and self.over_drive)

    def read(self, offset):
        if offset == 4:
            return bool(self.over_drive) << 16 | bool(self.switched) << 17
        return self[offset]


class Rcc(Block):
    AFTER_RESET = {CR: 0x81, PLLCFGR: 0x2400_3010, PLLSAICFGR: 0x2400_3000}

    def __init__(self, chip):
        super().__init__(chip, "RCC", 0x4002_3800)
        self.power, self.flash = Power(chip), Block(chip, "FLASH", 0x4002_3C00)
        self.neighbours = [self.power, self.flash]
        self.source = 0
        # A PLL locks only on a source that runs (6.2.3).
        self.crystal = Flag(chip, 500, lambda: self._is_on(HSEON) and chip.board.crystal)
        self.ready = {
            HSION: Flag(chip, 0, lambda: self._is_on(HSION)),
            HSEON: self.crystal,
            PLLON: Flag(chip, 100, lambda: self._is_on(PLLON) and self._pll_input_hz()),
            PLLSAION: Flag(chip, 100, self._can_pixel_pll_lock),
        }
        self.pixel_pll_starts = 0

    def _can_pixel_pll_lock(self):
        is_faulty = self.chip.board.pixel_pll_locks_once and self.pixel_pll_starts > 1
        return self._is_on(PLLSAION) and self._pll_input_hz() and not is_faulty

    def _is_on(self, bit):
        return field(self[CR], bit)

    def is_enabled(self, gate):
        return field(self[gate[0]], gate[1])

    def crystal_hz(self):
        return self.chip.board.crystal if self.crystal else 0

    def _pll_input_hz(self):
        source_hz = self.crystal_hz() if field(self[PLLCFGR], 22) else HSI_HZ
        return source_hz / max(field(self[PLLCFGR], 0, 6), 1)

    def _vco_hz(self, register):
        return self._pll_input_hz() * field(self[register], 6, 9)

    def bus_hz(self):
        main_hz = self._vco_hz(PLLCFGR) / (2 + 2 * field(self[PLLCFGR], 16, 2))
        core_hz = [HSI_HZ, self.crystal_hz(), main_hz][self.source]
        return core_hz / 2 ** max(field(self[CFGR], 4, 4) - 7, 0)

    def _apb_divider(self, first_bit):
        return 2 ** max(field(self[CFGR], first_bit, 3) - 3, 0)

    def timer_hz(self):
        return self.bus_hz() / max(self._apb_divider(10) // 2, 1)

    def pixel_hz(self):
        if not self.ready[PLLSAION]:
            return 0
        last_divider = 2 << field(self[DCKCFGR], 16, 2)
        return self._vco_hz(PLLSAICFGR) / field(self[PLLSAICFGR], 28, 3) / last_divider

    def read(self, offset):
        if offset == CR:
            return self[CR] | sum(bool(flag) << bit + 1 for bit, flag in self.ready.items())
        if offset == CFGR:
            self._switch_source()
            return self[CFGR] & ~0xC | self.source << 2
        if offset == CSR:
            return self[CSR] | (self[CSR] & 1) << 1
        return self[offset]

    def write(self, offset, value):
        was_on = self[CR]
        self.store(offset, self._allowed(offset, value))
        if offset + RESET_BEFORE_ENABLE in (AHB1, AHB3, APB1, APB2):
            self.chip.reset_blocks(offset + RESET_BEFORE_ENABLE, value)
        for bit, register in [(PLLON, PLLCFGR), (PLLSAION, PLLSAICFGR)]:
            if self._is_on(bit) and not field(was_on, bit):
                self._check_pll(register)
                self.pixel_pll_starts += bit == PLLSAION

    def _allowed(self, offset, value):
        locks = {
            CR: (1 << HSEBYP, 1 << HSEON, "HSEBYP changes while the crystal is on (RM0090 6.3.1)"),
            PLLCFGR: (~0, 0x1500_0000, "the main PLL changes while a PLL is on (RM0090 6.2.3)"),
            PLLSAICFGR: (~0, 1 << PLLSAION, "PLLSAI changes while it is on (RM0090 6.2.3)"),
            DCKCFGR: (
                3 << 16,
                1 << PLLSAION,
                "PLLSAIDIVR changes while PLLSAI is on (RM0090 6.3.25)",
            ),
        }
        mask, running, rule = locks.get(offset, (0, 0, None))
        if self[CR] & running:
            value = self.keep_locked(offset, value, mask, rule)
        return value & ~READY_BITS if offset == CR else value

    def _check_pll(self, register):
        if not (1e6 <= self._pll_input_hz() <= 2e6 and 100e6 <= self._vco_hz(register) <= 432e6):
            self.chip.violation("a PLL's input or its VCO is out of range (RM0090 6.3.2, 6.3.24)")

    def _switch_source(self):
        """The switch comes only once the new source is ready (6.2.6)."""
        wanted = field(self[CFGR], 0, 2)
        if wanted == self.source or not self.ready[[HSION, HSEON, PLLON][wanted]]:
            return
        self.source = wanted
        is_f4, bus_hz = self.chip.family == "F4", self.bus_hz()
        if bus_hz > 30e6 * (field(self.flash[0], 0, 4) + 1):
            self.chip.violation("the flash has too few wait states (RM0090 3.5.1)")
        if bus_hz > (168e6 if is_f4 else 180e6) and not self.power.switched:
            self.chip.violation("the core runs this fast without over-drive (RM0090 5.1.4)")
        slow_bus_hz = max(bus_hz / self._apb_divider(10), bus_hz / self._apb_divider(13) / 2)
        if slow_bus_hz > (45e6 if is_f4 else 54e6):
            self.chip.violation("a peripheral bus is too fast (RM0090 6.2)")
