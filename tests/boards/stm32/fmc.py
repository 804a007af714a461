"""The FMC with one SDRAM. The sections are those of RM0090."""

from .block import Block, field

BCR1, SDCR, SDTR, SDCMR, SDRTR, SDSR = 0x000, [0x140, 0x144], [0x148, 0x14C], 0x150, 0x154, 0x158
ADDRESSES = [0xC000_0000, 0xD000_0000]
CLOCK_ENABLE, PRECHARGE, REFRESH, LOAD_MODE = START_UP = [1, 2, 3, 4]
POWER_UP_US = 100
# The clocks of each command. A refresh takes a row's cycle.
COMMAND_CLOCKS = 2


class Fmc(Block):
    AFTER_RESET = {BCR1: 0x30DB, **dict.fromkeys(SDCR, 0x2D0), **dict.fromkeys(SDTR, 0x0FFF_FFFF)}

    def reset(self):
        super().reset()
        self.commands, self.bank, self.clock_from_us, self.busy_until_us = [], 0, 0, 0

    def sdram_hz(self):
        divider = field(self[SDCR[0]], 10, 2)
        return self.chip.rcc.bus_hz() / divider if divider >= 2 else 0

    def _is_busy(self):
        """The H7's controller has no such flag."""
        return not self.chip.is_h7 and self.chip.now_us < self.busy_until_us

    def read(self, offset):
        return self._is_busy() << 5 if offset == SDSR else self[offset]

    def write(self, offset, value):
        # The manual allows a change before a new start-up, which this model does not have.
        if offset == SDCR[0] and self.commands:
            rule = "the SDRAM's clock changes while it runs (RM0090 37.7.5)"
            value = self.keep_locked(offset, value, 3 << 10, rule)
        self.store(offset, value)
        if offset == SDCMR:
            self._command(value)

    def _command(self, value):
        command, now_us = field(value, 0, 3), self.chip.now_us
        if not self.sdram_hz() or self.chip.is_h7 and not field(self[BCR1], 31):
            return self.chip.violation("a command is sent before the FMC is set up (RM0090 37.7.3)")
        if self._is_busy():
            self.chip.violation("a command is sent while the FMC is busy (RM0090 37.7.5)")
        refreshes = field(value, 5, 4) + 1 if command == REFRESH else 0
        clocks = COMMAND_CLOCKS + refreshes * (field(self[SDTR[0]], 12, 4) + 1)
        self.busy_until_us = now_us + 1e6 * clocks / self.sdram_hz()

        self.commands.append(command)
        if self.commands[: len(START_UP)] != START_UP[: len(self.commands)]:
            self.chip.violation("the SDRAM's commands are out of order (RM0090 37.7.3)")
        if command == CLOCK_ENABLE:
            self.bank, self.clock_from_us = field(value, 3), now_us
        elif now_us < self.clock_from_us + POWER_UP_US:
            # The manual calls this time typical, and SDRAMs' datasheets have it as a minimum.
            self.chip.violation("the SDRAM has had its clock for under 100 us (RM0090 37.7.3)")
        # The mode register has the length of a burst in bits 0 to 2, and the latency in 4 to 6.
        agrees = field(value, 9, 3) == 0 and field(value, 13, 3) == field(self._control(), 7, 2)
        if command == LOAD_MODE and not agrees:
            self.chip.violation("the SDRAM's mode is not that of the FMC (RM0090 37.7.3)")

    def _control(self):
        return self[SDCR[self.bank]]

    def _byte_bits(self):
        return field(self._control(), 4, 2)

    def _column_bits(self):
        return 8 + field(self._control(), 0, 2)

    def sdram_at(self, address):
        """The start and the size of the SDRAM, if `address` is in one that is ready."""
        if address < ADDRESSES[0]:
            return None
        if self.commands[: len(START_UP)] != START_UP or field(self[SDRTR], 1, 13) < 41:
            return self.chip.violation("the SDRAM is used before it is started (RM0090 37.7.3)")
        self._check_write_recovery()
        row_bits, bank_bits = 11 + field(self._control(), 2, 2), 1 + field(self._control(), 6)
        size = 1 << self._byte_bits() + self._column_bits() + row_bits + bank_bits
        start = ADDRESSES[self.bank]
        return (start, size) if start <= address < start + size else None

    def _check_write_recovery(self):
        """Only the first bank's register has the times of a row's cycle and of a precharge."""
        own_times = self[SDTR[self.bank]]
        active, recovery, to_column = (field(own_times, at, 4) + 1 for at in (8, 16, 24))
        cycle, precharge = (field(self[SDTR[0]], at, 4) + 1 for at in (12, 20))
        if recovery < max(active - to_column, cycle - to_column - precharge):
            self.chip.violation("the write recovery is too short (RM0090 37.7.5)")

    def faulty_sdram(self):
        """`None` if the board has the SDRAM that the registers describe."""
        board = self.chip.board
        if board.no_sdram:
            return Aliased(ignored_bits=~0)
        if board.sdram_column_bits:
            missing = (1 << self._column_bits()) - (1 << board.sdram_column_bits)
            return Aliased(ignored_bits=missing << self._byte_bits())
        return None


class Aliased:
    """Memory that ignores some bits of an address. A bus with no chip ignores them all."""

    def __init__(self, ignored_bits):
        self.mask, self.words = ~ignored_bits, {}

    def read(self, address):
        return self.words.get(address & self.mask, 0)

    def write(self, address, value):
        self.words[address & self.mask] = value
