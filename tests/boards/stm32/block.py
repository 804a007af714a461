"""What the models of the chip's blocks share."""


def field(value, first_bit, bits=1):
    return value >> first_bit & (1 << bits) - 1


class Flag:
    """A ready flag. It is set once its cause has held for a time."""

    def __init__(self, chip, delay_us, cause):
        self.chip, self.delay_us, self.cause, self.since_us = chip, delay_us, cause, None
        chip.flags.append(self)

    def update(self):
        if not self.cause():
            self.since_us = None
        elif self.since_us is None:
            self.since_us = self.chip.now_us

    def __bool__(self):
        return self.since_us is not None and self.chip.now_us >= self.since_us + self.delay_us


class Block:
    """Registers that keep what is written to them. A model overrides `read` and `write`."""

    SIZE = 0x400
    AFTER_RESET = {}

    def __init__(self, chip, name, base, gate=None):
        """`gate` is the RCC's register that enables the block's clock, with its bit's number."""
        self.chip, self.name, self.base, self.gate = chip, name, base, gate
        self.values = {}
        self.reset()

    def reset(self):
        for offset, value in list(self.values.items()):
            if value != self.AFTER_RESET.get(offset, 0):
                self.store(offset, self.AFTER_RESET.get(offset, 0))
        self.values = dict(self.AFTER_RESET)

    def __getitem__(self, offset):
        return self.values.get(offset, 0)

    def read(self, offset):
        return self[offset]

    def write(self, offset, value):
        self.store(offset, value)

    def store(self, offset, value):
        self.values[offset] = value
        print("write", int(self.chip.now_us), hex(self.base + offset), hex(value))

    def keep_locked(self, offset, value, mask, rule=None):
        """`value`, with the bits of `mask` as they were. To try to change them breaks `rule`."""
        if rule and (value ^ self[offset]) & mask:
            self.chip.violation(rule)
        return value & ~mask | self[offset] & mask
