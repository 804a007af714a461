"""The core and its memories. Its only interrupt is that of embassy's timer."""

import struct

import unicorn
from unicorn import arm_const as arm

FLASH, FLASH_BYTES = 0x0800_0000, 0x20_0000
# Larger than any chip's, so that one image can hold the frames of several boards.
RAM = [(0x2000_0000, 0x100_0000), (0x2400_0000, 0x100_0000)]
REGISTERS = [(0x4000_0000, 0x2000_0000), (0xA000_0000, 0x1000), (0xE000_0000, 0x10_0000)]
RETURN_ADDRESS = FLASH + FLASH_BYTES - 0x100
TIM2_VECTOR = 16 + 28
WFE, SEV = b"\x20\xbf", b"\x40\xbf"
LARGEST_FRAME = 0x100_0000
# An interrupt can come after each slice of this many instructions.
SLICE, MOST_SLICES = 20_000, 100_000


class Hang(Exception):
    """The firmware neither ends nor sleeps."""


class Cpu:
    def __init__(self, elf, chip):
        self.chip, self.has_event, self.stopped_at = chip, False, None
        self.memories = list(RAM)
        self.core = core = unicorn.Uc(
            unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS
        )
        core.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M7)
        for start, size in [(FLASH, FLASH_BYTES), *RAM]:
            core.mem_map(start, size)
        for start, size in REGISTERS:
            self._map_device(start, size, chip.read, chip.write)
        core.hook_add(unicorn.UC_HOOK_MEM_UNMAPPED, self._map_sdram)
        for address, data in elf.segments:
            core.mem_write(address, data)
            for at in range(0, len(data), 2):
                if data[at : at + 2] in (WFE, SEV):
                    begin = address + at
                    core.hook_add(unicorn.UC_HOOK_CODE, self._stop, begin=begin, end=begin)

    def _map_device(self, start, size, read, write):
        def on_read(_core, offset, _size, _data):
            return read(start + offset)

        def on_write(_core, offset, _size, value, _data):
            write(start + offset, value)

        self.core.mmio_map(start, size, on_read, None, on_write, None)

    def _map_sdram(self, _core, _access, address, *_):
        """The SDRAM appears at its first use, if it has been started by then."""
        span = self.chip.fmc.sdram_at(address)
        if span is None:
            return False
        faulty = self.chip.fmc.faulty_sdram()
        if faulty:
            self._map_device(*span, faulty.read, faulty.write)
        else:
            self.core.mem_map(*span)
            self.memories.append(span)
        return True

    def _stop(self, _core, address, _size, _data):
        self.stopped_at = address
        self.core.emu_stop()

    def read(self, address, size):
        return bytes(self.core.mem_read(address, size))

    def word(self, address):
        return struct.unpack("<I", self.read(address, 4))[0]

    def memory_from(self, address):
        ends = [start + size for start, size in self.memories if start <= address < start + size]
        return self.read(address, min(ends[0] - address, LARGEST_FRAME)) if ends else b""

    def _run(self, address):
        """Runs up to a `wfe` and returns the address after it."""
        for _ in range(MOST_SLICES):
            self.stopped_at = None
            self.core.emu_start(address | 1, RETURN_ADDRESS, count=SLICE)
            if self.stopped_at is None:
                address = self.core.reg_read(arm.UC_ARM_REG_PC)
                if self.chip.is_stuck():
                    break
                is_masked = self.core.reg_read(arm.UC_ARM_REG_PRIMASK)
                if self.chip.timer.is_interrupting() and not is_masked:
                    self._interrupt()
                continue
            address = self.stopped_at + 2
            if self.read(self.stopped_at, 2) == WFE:
                return address
            self.has_event = True
        raise Hang

    def _interrupt(self):
        context = self.core.context_save()
        self.core.reg_write(arm.UC_ARM_REG_LR, RETURN_ADDRESS | 1)
        address = self.word(FLASH + 4 * TIM2_VECTOR)
        while True:
            self.stopped_at = None
            self.core.emu_start(address | 1, RETURN_ADDRESS, count=SLICE)
            if self.stopped_at is None:
                break
            # The handler has woken a task.
            address, self.has_event = self.stopped_at + 2, True
        self.core.context_restore(context)

    def run_until_idle(self):
        """Idle is a second in which no task is woken. Returns how the run ended."""
        chip = self.chip
        self.core.reg_write(arm.UC_ARM_REG_SP, self.word(FLASH))
        address, woken_at = self.word(FLASH + 4), None
        try:
            while woken_at is None or chip.now_us - woken_at < 1_000_000:
                address = self._run(address)
                if woken_at is None:
                    woken_at = chip.now_us
                if not self.has_event:
                    chip.timer.sleep()
                    self._interrupt()
                if self.has_event:
                    self.has_event, woken_at = False, chip.now_us
        except unicorn.UcError:
            return "fault"
        except Hang:
            return "hang"
        return "idle"
