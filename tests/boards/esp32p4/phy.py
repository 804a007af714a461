"""The D-PHY's PLL, which is set through a test port (mipi_dsi_hal.c)."""

from .block import bits

LOCK_US = 50


class Phy:
    def __init__(self):
        self.address = None
        self.lose_supply()

    def lose_supply(self):
        self.values = {}
        self.locks_at_us = None

    def clock_edge(self, is_rising, port):
        """A falling edge takes an address, and a rising one takes a value."""
        is_address, byte = bits(port, 16), bits(port, 7, 0)
        if is_address and not is_rising:
            self.address = byte
        elif is_rising and not is_address:
            half = ("_HIGH" if bits(byte, 7) else "_LOW") if self.address == 0x18 else ""
            self.values[f"PHY_{self.address:02X}{half}"] = byte
            self.locks_at_us = None

    def rate_mbps(self, reference_mhz):
        """0 unless `mipi_dsi_hal_configure_phy_pll` allows the settings."""
        names = "PHY_44", "PHY_19", "PHY_17", "PHY_18_LOW", "PHY_18_HIGH"
        _, control, n, low, high = values = [self.values.get(name) for name in names]
        if None in values or control != 0x30:
            return 0
        n, m = n + 1, (bits(high, 3, 0) << 5 | bits(low, 4, 0)) + 1
        rate = reference_mhz * m / n
        return rate if m % 2 == 0 and 5 <= reference_mhz / n <= 40 and 80 <= rate <= 1500 else 0

    def follow(self, can_run, now_us):
        if not can_run:
            self.locks_at_us = None
        elif self.locks_at_us is None:
            self.locks_at_us = now_us + LOCK_US

    def is_locked(self, now_us):
        return self.locks_at_us is not None and now_us >= self.locks_at_us
