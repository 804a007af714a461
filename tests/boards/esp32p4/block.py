"""What all blocks of registers have in common."""


class Fault(Exception):
    """The firmware did something that would fail on the chip."""


def require(condition, otherwise):
    if not condition:
        raise Fault(otherwise)


def bits(value, high, low=None):
    """The field `[high:low]`, as ESP-IDF's headers write it."""
    low = high if low is None else low
    return value >> low & (1 << high - low + 1) - 1


class Block:
    """A register `X` returns what was written, unless there is a method `read_x` or `write_x`."""

    NAME = ""
    BASE = 0
    SIZE = 0x1000
    # Each name's offset, reset value, and the bits that keep what is written.
    REGISTERS = {}

    def __init__(self, chip):
        self.chip = chip
        self.names = {offset: name for name, (offset, _, _) in self.REGISTERS.items()}
        self.reset()

    def reset(self):
        self.values = {offset: value for offset, value, _ in self.REGISTERS.values()}

    def has_clock(self):
        return True

    def __getitem__(self, name):
        return self.values[self.REGISTERS[name][0]]

    def __setitem__(self, name, value):
        offset, _, kept = self.REGISTERS[name]
        self.values[offset] = value & kept

    def describe(self, offset):
        return f"{self.NAME}_{self.names.get(offset, hex(offset))}"

    def read(self, offset):
        require(self.has_clock(), f"{self.describe(offset)} is read while its clock is off")
        method = getattr(self, f"read_{self.names.get(offset)}".lower(), None)
        return method() if method else self.values.get(offset, 0)

    def write(self, offset, value):
        require(self.has_clock(), f"{self.describe(offset)} is written while its clock is off")
        name = self.names.get(offset)
        if name is None:
            self.values[offset] = value
            return
        self[name] = value
        if method := getattr(self, f"write_{name.lower()}", None):
            method(value)

    def settings(self):
        """The registers that keep anything."""
        kept = (name for name, (_, _, mask) in self.REGISTERS.items() if mask)
        return {f"{self.NAME}_{name}": self[name] for name in kept}


ALL = 0xFFFF_FFFF
