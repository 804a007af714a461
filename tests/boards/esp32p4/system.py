"""The timers, and the fuses that hold the chip's revision."""

from .block import ALL, Block, bits


class SystemTimer(Block):
    """It counts at 16 MHz, and its value is latched on request (systimer_reg.h)."""

    NAME, BASE = "SYSTIMER", 0x500E_2000
    REGISTERS = {"OP": (0x04, 0, ALL), "HIGH": (0x40, 0, ALL), "LOW": (0x44, 0, ALL)}
    # To keep runs short, time passes in growing steps while the firmware only watches this timer.
    LONGEST_STEP_US = 50

    def reset(self):
        super().reset()
        self.step_us = 0

    def write_op(self, value):
        if bits(value, 30):
            self.chip.now_us += self.step_us
            self.step_us = min(self.step_us + 1, self.LONGEST_STEP_US)
            self["HIGH"], self["LOW"] = divmod(int(16 * self.chip.now_us), 1 << 32)
            self["OP"] = 1 << 29


class TimerGroup(Block):
    """It measures the slow clocks, which the display does not use (timer_group_reg.h)."""

    NAME, BASE = "TIMG0", 0x500C_2000
    REGISTERS = {"RTCCALICFG": (0x68, 0x1_1000, ALL & ~0x8000), "RTCCALICFG1": (0x6C, 0, 0)}
    CRYSTAL_CYCLES_IN_SLOW_CYCLE = 40_000 // 150

    def read_rtccalicfg(self):
        value = self["RTCCALICFG"]
        return value | (bits(value, 31) or bits(value, 12)) << 15

    def read_rtccalicfg1(self):
        return bits(self["RTCCALICFG"], 30, 16) * self.CRYSTAL_CYCLES_IN_SLOW_CYCLE << 7


class Fuses(Block):
    """efuse_reg.h"""

    NAME, BASE = "EFUSE", 0x5012_D000
    REGISTERS = {"RD_MAC_SYS_2": (0x4C, 0, 0)}

    def read_rd_mac_sys_2(self):
        major, minor = divmod(self.chip.options.revision, 100)
        return major << 4 | minor
