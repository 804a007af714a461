"""Runs STM32 firmware in Unicorn until it has nothing more to wait for.

Usage: unicorn_run.py ELF FAMILY FRAME_FILE [COMMAND=ANSWER | no-crystal | no-sdram]...

A register keeps what is written to it, except for the few flags below. It prints these lines:

    write MICROSECONDS ADDRESS VALUE    a write to a register
    message TEXT                        the format string of a message of defmt
    end idle | fault

The memory from the LTDC's frame address on goes into FRAME_FILE. Time passes only while the
firmware waits for embassy's timer, TIM2.
"""

import json
import struct
import sys

import unicorn
from unicorn import arm_const as arm

elf_path, family, frame_path, *options = sys.argv[1:]
is_h7 = family == "h7"
answers = {int(a, 16): int(b, 16) for a, b in (it.split("=") for it in options if "=" in it)}

FLASH = 0x0800_0000
RETURN_ADDRESS = 0x081F_FF00
TIM2, TIM2_VECTOR = 0x4000_0000, 16 + 28
RCC, PWR = (0x5802_4400, 0x5802_4800) if is_h7 else (0x4002_3800, 0x4000_7000)
LTDC, DSI = (0x5000_1000, 0x5000_0000) if is_h7 else (0x4001_6800, 0x4001_6C00)
SPI5 = 0x4001_5000
# Each of these flags is the bit above its enable, but for the H7's HSI, whose flag is bit 2.
RCC_READY, RCC_CRYSTAL_READY = 0x2A02_0000 | (0x2104 if is_h7 else 0x02), 1 << 17
SDRAM = [(0xC000_0000, 0x200_0000), (0xD000_0000, 0x200_0000)]
RAM = [(0x2000_0000, 0x8_0000), (0x2400_0000, 0x8_0000)]
WFE, SEV = b"\x20\xbf", b"\x40\xbf"

# The values after a reset that show in ST's recordings.
registers = {LTDC + 0x18: 0x2220, DSI + 0x34: 1, RCC: 0x81}
if is_h7:
    registers |= {RCC + 0x28: 0x0202_0200, RCC + 0x2C: 0x01FF_0000, RCC + 0x40: 0x0101_0280}
else:
    registers |= {RCC + 0x04: 0x2400_3010, RCC + 0x88: 0x2400_3000}


def register(address):
    return registers.get(address, 0)


class Timer:
    """TIM2 at 1 MHz, with its flags for the overflow and two compare channels."""

    DIER, SR, CNT, ARR, CCR1, CCR2 = (TIM2 + it for it in (0x0C, 0x10, 0x24, 0x2C, 0x34, 0x38))
    ALARM = 1 << 2
    now = 0
    flags = 0

    def period(self):
        return register(self.ARR) + 1

    def events(self):
        """Each flag, with the microseconds until it is next set."""
        counts = {1: 0, 2: register(self.CCR1), self.ALARM: register(self.CCR2)}
        return {flag: (count - self.now - 1) % self.period() + 1 for flag, count in counts.items()}

    def advance(self, microseconds):
        self.flags |= sum(flag for flag, wait in self.events().items() if wait <= microseconds)
        self.now += microseconds

    def is_interrupting(self):
        return self.flags & register(self.DIER)

    def sleep(self):
        """Waits for the next interrupt. An alarm far ahead is enabled only at an overflow."""
        enabled = [wait for flag, wait in self.events().items() if flag & register(self.DIER)]
        self.advance(min(enabled))


timer = Timer()
last_read_command = None
has_spi_byte = False


def read(_cpu, offset, _size, base):
    global has_spi_byte
    address = base + offset
    value = register(address)
    if address == Timer.CNT:
        timer.advance(1)
        return timer.now % timer.period()
    if address == Timer.SR:
        return timer.flags
    if address == RCC:
        ready = (value << 1 | (value & 1) << 2) & RCC_READY
        return value | ready & ~(RCC_CRYSTAL_READY if "no-crystal" in options else 0)
    if address == RCC + (0x10 if is_h7 else 0x08):
        return value & ~0x38 | (value & 7) << 3 if is_h7 else value & ~0xC | (value & 3) << 2
    flags = {
        PWR + 0x04: 0x2000 if is_h7 else 0x3_4000,  # The regulator is ready.
        PWR + 0x18: 0x2000,
        RCC + 0x74: value << 1 & 2,  # The LSI is ready.
        SPI5 + 0x08: 0x02 | has_spi_byte,  # It can send, and each byte brings one back.
        DSI + 0x74: 0x05,  # The FIFOs for commands are empty.
        DSI + 0x40C: (register(DSI + 0x430) >> 24 & 1) << 12 | (register(DSI + 0x430) & 1) << 8,
    }
    if address == SPI5 + 0x0C:
        has_spi_byte = False
    if address == DSI + 0x70:
        return answers.get(last_read_command, 0)
    return value | flags.get(address, 0)


def write(_cpu, offset, _size, value, base):
    global last_read_command, has_spi_byte
    address = base + offset
    if address == Timer.SR:
        timer.flags &= value
        return
    if address == DSI + 0x6C and value & 0x3F == 0x06:
        last_read_command = value >> 8 & 0xFF
    has_spi_byte |= address == SPI5 + 0x0C
    if address == RCC:
        value &= ~RCC_READY
    if is_h7 and address == RCC + 0x28:
        # A PLL that is on locks its divider and the source. Embassy relies on that.
        running = [pll for pll in range(3) if register(RCC) >> 24 + 2 * pll & 1]
        locked = sum(0x3F0 << 8 * pll for pll in running) | 3 * bool(running)
        value = value & ~locked | register(address) & locked
    registers[address] = value
    print("write", timer.now, hex(address), hex(value))


elf = open(elf_path, "rb").read()


def table(offset_at, size_at, layout):
    (offset,), (size, count) = struct.unpack_from("<I", elf, offset_at), struct.unpack_from("<HH", elf, size_at)
    return [struct.unpack_from(layout, elf, offset + index * size) for index in range(count)]


def symbols():
    """The address of each symbol, by its name."""
    sections = table(0x20, 0x2E, "<7I")
    _, _, _, _, start, size, link = next(section for section in sections if section[1] == 2)
    names = sections[link][4]
    entries = (struct.unpack_from("<II", elf, at) for at in range(start, start + size, 16))
    return {elf[names + name : elf.index(0, names + name)].decode(): at for name, at in entries}


cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS)
cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M7)
for start, size in [(FLASH, 0x20_0000), *RAM]:
    cpu.mem_map(start, size)
for start, size in SDRAM:
    if "no-sdram" in options:
        cpu.mmio_map(start, size, lambda *_: 0, None, lambda *_: None, None)
    else:
        cpu.mem_map(start, size)
for start, size in [(0x4000_0000, 0x2000_0000), (0xA000_0000, 0x1000), (0xE000_0000, 0x10_0000)]:
    cpu.mmio_map(start, size, read, start, write, start)

stopped_at = None


def stop(_cpu, address, _size, _data):
    global stopped_at
    stopped_at = address
    cpu.emu_stop()


for kind, offset, _, address, size in table(0x1C, 0x2A, "<5I"):
    if kind == 1 and size:
        cpu.mem_write(address, elf[offset : offset + size])
        for at in range(0, size, 2):
            if elf[offset + at : offset + at + 2] in (WFE, SEV):
                cpu.hook_add(unicorn.UC_HOOK_CODE, stop, begin=address + at, end=address + at)


def word(address):
    return struct.unpack("<I", cpu.mem_read(address, 4))[0]


has_event = False


def run(address):
    """Runs up to a `wfe` and returns the address after it, or None after an interrupt's handler."""
    global stopped_at, has_event
    while True:
        stopped_at = None
        cpu.emu_start(address | 1, RETURN_ADDRESS, timeout=40 * unicorn.UC_SECOND_SCALE)
        if stopped_at is None:
            assert cpu.reg_read(arm.UC_ARM_REG_PC) == RETURN_ADDRESS, "the firmware hangs"
            return None
        address = stopped_at + 2
        if cpu.mem_read(stopped_at, 2) == WFE:
            return address
        has_event = True


def interrupt():
    context = cpu.context_save()
    cpu.reg_write(arm.UC_ARM_REG_LR, RETURN_ADDRESS | 1)
    run(word(FLASH + 4 * TIM2_VECTOR))
    cpu.context_restore(context)


def run_until_idle():
    """Idle is a second in which no task is woken."""
    global has_event
    cpu.reg_write(arm.UC_ARM_REG_SP, word(FLASH))
    address, woken_at = word(FLASH + 4), 0
    while timer.now - woken_at < 1_000_000:
        address = run(address)
        if not has_event:
            if not timer.is_interrupting():
                timer.sleep()
            interrupt()
        if has_event:
            has_event, woken_at = False, timer.now


def messages():
    """A frame of defmt ends with a zero, and starts with the address of its format string's symbol."""
    known = symbols()
    texts = {at: json.loads(name)["data"] for name, at in known.items() if name.startswith("{")}
    channel = known["_SEGGER_RTT"] + 24
    for frame in bytes(cpu.mem_read(word(channel + 4), word(channel + 12))).split(b"\0"):
        if frame:
            yield texts[int.from_bytes(rzcobs(frame)[:2], "little")]


def rzcobs(frame):
    """Decodes defmt's encoding, which is read from its end."""
    rest, decoded = list(frame), []
    while rest:
        code = rest.pop()
        if code < 0x80:
            decoded += [0 if code >> bit & 1 else rest.pop() for bit in range(6, -1, -1)]
        else:
            decoded += [0] * (code != 0xFF) + [rest.pop() for _ in range((code & 0x7F) + 7)]
    return bytes(reversed(decoded))


try:
    run_until_idle()
    end = "idle"
except unicorn.UcError:
    end = "fault"
for text in messages():
    print("message", text.replace("\n", " "))
print("end", end)

frame = register(LTDC + 0xAC)
ends = [start + size for start, size in RAM + SDRAM if start <= frame < start + size]
with open(frame_path, "wb") as file:
    file.write(cpu.mem_read(frame, min(ends[0] - frame, 0x40_0000)) if ends else b"")
