"""The ROM's functions, under the names that the image has for them. Any other is a fault."""

from struct import unpack

from unicorn import UC_HOOK_CODE
from unicorn import riscv_const as riscv

from .block import ALL, require
from .memory import PSRAM, ROM

RET = (0x0000_8067).to_bytes(4, "little")
POWER_ON_RESET = 1
# rom/cache.h
L1_DATA_CACHE, L2_CACHE = 1 << 4, 1 << 5


class Rom:
    def __init__(self, chip, symbols):
        self.chip, self.memory = chip, chip.memory
        self.log = bytearray()
        self.names = {}
        for name, address in symbols.items():
            if address in ROM:
                self.names.setdefault(address, []).append(name)
        self.memory.write(ROM.start, RET * (len(ROM) // 4))
        chip.core.hook_add(UC_HOOK_CODE, chip.guarded(self.on_call), None, ROM.start, ROM[-1])

    def on_call(self, core, address, _size, _):
        names = self.names.get(address, [])
        stub = next((STUBS[name] for name in names if name in STUBS), None)
        require(stub, f"the ROM has no stub for {names} at {address:#x}")
        count = stub.__code__.co_argcount - 1
        result = stub(self, *(core.reg_read(riscv.UC_RISCV_REG_A0 + it) for it in range(count)))
        core.reg_write(riscv.UC_RISCV_REG_A0, (result or 0) & ALL)
        core.reg_write(riscv.UC_RISCV_REG_A1, (result or 0) >> 32 & ALL)

    def print_byte(self, byte):
        self.log.append(byte & 0xFF)

    def delay(self, us):
        self.chip.now_us += us

    def write_back(self, caches, address, size):
        # Only external memory is behind the second cache (cache_ll.h).
        needed = L1_DATA_CACHE | (L2_CACHE if address in PSRAM else 0)
        if caches & needed == needed:
            self.memory.write_back(address, size)

    def prepare_spi_command(self, controller, pointer):
        """The pointer is to an `esp_rom_spi_cmd_t` (rom/opi_flash.h)."""
        require(controller == 3, f"SPI controller {controller} is not the PSRAM's")
        command, _, address, _, data, data_bits = unpack("<2H4I", self.memory.read(pointer, 20))
        data = self.memory.read(data, data_bits // 8) if data_bits else b""
        self.chip.psram_commands.prepared = command, self.memory.read_word(address), data

    def copy(self, target, source, size):
        self.memory.write(target, self.memory.read(source, size))
        return target

    def fill(self, target, byte, size):
        self.memory.write(target, bytes([byte & 0xFF]) * size)
        return target

    def compare(self, first, second, size):
        first, second = self.memory.read(first, size), self.memory.read(second, size)
        return (first > second) - (first < second)

    def divide(self, low, high, divisor_low, divisor_high):
        return (high << 32 | low) // (divisor_high << 32 | divisor_low)

    def nothing(self):
        pass


STUBS = {
    "__udivdi3": Rom.divide,
    "Cache_Invalidate_Addr": Rom.nothing,
    "Cache_WriteBack_Addr": Rom.write_back,
    "esp_rom_spi_cmd_config": Rom.prepare_spi_command,
    "esp_rom_spi_set_op_mode": Rom.nothing,
    "ets_delay_us": Rom.delay,
    "ets_update_cpu_frequency": Rom.nothing,
    "memcmp": Rom.compare,
    "memcpy": Rom.copy,
    "memmove": Rom.copy,
    "memset": Rom.fill,
    "rtc_get_reset_reason": lambda _: POWER_ON_RESET,
    "uart_tx_flush": Rom.nothing,
    "uart_tx_one_char2": Rom.print_byte,
}
