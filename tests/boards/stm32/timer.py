"""TIM2, which keeps embassy's time. It counts at the rate that the RCC really gives it."""

import math

from .block import Block

CR1, DIER, SR, EGR, CNT, PSC, ARR, CCR1, CCR2 = 0x00, 0x0C, 0x10, 0x14, 0x24, 0x28, 0x2C, 0x34, 0x38
# What one look at the time takes, so that a loop that waits for it comes to an end.
LOOK_US = 1


class Timer(Block):
    def reset(self):
        super().reset()
        self.start_us, self.tick_us, self.ticks, self.flags = 0, 1, 0, 0

    def _events(self):
        """The flags of the overflow and of two compare channels, with the ticks until each."""
        counts = {1: 0, 2: self[CCR1], 4: self[CCR2]}
        return {flag: (at - self.ticks - 1) % (self[ARR] + 1) + 1 for flag, at in counts.items()}

    def _catch_up(self):
        ticks = math.floor((self.chip.now_us - self.start_us) / self.tick_us)
        if ticks > self.ticks:
            passed = ticks - self.ticks
            self.flags |= sum(flag for flag, wait in self._events().items() if wait <= passed)
            self.ticks = ticks

    def is_interrupting(self):
        self._catch_up()
        return self.flags & self[DIER]

    def sleep(self):
        """Waits for an interrupt. An alarm far ahead is enabled only at an overflow."""
        if not self.is_interrupting():
            wait = min(wait for flag, wait in self._events().items() if flag & self[DIER])
            self.chip.now_us = self.start_us + (self.ticks + wait + 0.5) * self.tick_us
        self.chip.reads_since_write = 0

    def read(self, offset):
        self.chip.now_us += LOOK_US * (offset == CNT)
        self._catch_up()
        if offset == CNT:
            return self.ticks % (self[ARR] + 1)
        return self.flags if offset == SR else self[offset]

    def write(self, offset, value):
        self._catch_up()
        if offset == SR:
            self.flags &= value
            return
        self.store(offset, value)
        # A new divider counts only from an update, which also clears the counter (RM0090 18.3.1).
        if offset == EGR and value & 1:
            self.tick_us = 1e6 * (self[PSC] + 1) / self.chip.rcc.timer_hz()
            self.start_us, self.ticks = self.chip.now_us, 0
            self.flags = 0 if self[CR1] & 4 else 1
