"""What the P4's core has beyond Unicorn's: its own CSRs, and the CLIC's interrupts."""

from struct import pack

from unicorn import UC_HOOK_INTR, UcError
from unicorn import riscv_const as riscv

from .block import Block, Fault, bits, require
from .memory import LP_RAM

ILLEGAL_INSTRUCTION, SYSTEM = 2, 0x73
MTVT, MINTTHRESH, MINTSTATUS = 0x307, 0x347, 0xFB1
# Besides those, the triggers for debugging and the branch predictor's control have no effect here.
OWN_CSRS = [MTVT, MINTTHRESH, MINTSTATUS, 0x7A0, 0x7A1, 0x7A2, 0x7A5, 0x7C1]
MIE, MPIE, MPP = 1 << 3, 1 << 7, 3 << 11
# No code is here, so a handler that returns to it ends Unicorn's run.
RETURN = 0x4FC1_FFF0
BOOT = [
    # Unicorn cannot protect a part of a page, as esp-hal asks. So the first rule allows everything.
    0xFFF0_0293,  # li t0, -1
    0x3B02_9073,  # csrw pmpaddr0, t0
    0x09F0_0293,  # li t0, 0x9F
    0x3A02_9073,  # csrw pmpcfg0, t0
    # esp-hal never enables interrupts as a whole, so the ROM is taken to have done that.
    0x3004_6073,  # csrsi mstatus, MIE
]


class Clic(Block):
    """Each line has the bytes pending, enable, attributes and level (clic_reg.h)."""

    NAME, BASE = "CLIC", 0x2080_1000

    def is_enabled(self, line):
        return bits(self.values.get(4 * line, 0), 8)

    def level(self, line):
        return bits(self.values.get(4 * line, 0), 31, 24) | 0x1F


class InterruptMatrix(Block):
    """interrupt_core0_reg.h. The DMA is the only source here."""

    NAME, BASE = "INTERRUPT", 0x500D_6000
    REGISTERS = {"GDMA_MAP": (0x60, 0, 0x3F), "STATUS_0": (0x200, 0, 0)}

    def read_status_0(self):
        return self.chip.dma.wants_interrupt() << self.REGISTERS["GDMA_MAP"][0] // 4


class Cpu:
    def __init__(self, chip, entry):
        self.chip, self.core, self.pc = chip, chip.core, entry
        self.csrs = dict.fromkeys(OWN_CSRS, 0)
        chip.memory.write(LP_RAM.start, pack(f"<{len(BOOT)}I", *BOOT))
        self.run_from(LP_RAM.start, len(BOOT))
        self.core.hook_add(UC_HOOK_INTR, chip.guarded(self.on_exception))

    def run(self, instructions):
        self.pc = self.run_from(self.pc, instructions)

    def run_from(self, pc, instructions):
        try:
            self.core.emu_start(pc, RETURN, count=instructions)
        except UcError as error:
            pc = self.core.reg_read(riscv.UC_RISCV_REG_PC)
            raise self.chip.fault or Fault(f"{error} near {pc:#x}") from error
        if self.chip.fault:
            raise self.chip.fault
        return self.core.reg_read(riscv.UC_RISCV_REG_PC)

    def on_exception(self, core, cause, _):
        # Unicorn has already stepped over the instruction.
        pc = core.reg_read(riscv.UC_RISCV_REG_PC) - 4
        code = self.chip.memory.read_word(pc)
        is_csr = cause == ILLEGAL_INSTRUCTION and bits(code, 6, 0) == SYSTEM
        csr, source, target = bits(code, 31, 20), bits(code, 19, 15), bits(code, 11, 7)
        require(is_csr and csr in self.csrs, f"exception {cause} at {pc:#x}, in {code:#010x}")
        value = source if bits(code, 14) else core.reg_read(riscv.UC_RISCV_REG_X0 + source)
        old = self.csrs[csr]
        self.csrs[csr] = {1: value, 2: old | value, 3: old & ~value}[bits(code, 13, 12)]
        if target:
            core.reg_write(riscv.UC_RISCV_REG_X0 + target, old)

    def interrupt(self, line):
        """Runs the line's handler from the table of vectors to its `mret`, unless it is masked."""
        clic, status = self.chip.clic, self.core.reg_read(riscv.UC_RISCV_REG_MSTATUS)
        if not (status & MIE and clic.is_enabled(line)):
            return
        if clic.level(line) <= self.csrs[MINTTHRESH]:
            return
        self.core.reg_write(riscv.UC_RISCV_REG_MSTATUS, status & ~MIE | MPIE | MPP)
        self.core.reg_write(riscv.UC_RISCV_REG_MCAUSE, 1 << 31 | line)
        self.core.reg_write(riscv.UC_RISCV_REG_MEPC, RETURN)
        self.csrs[MINTSTATUS] = clic.level(line) << 24
        vector = self.chip.memory.read_word(self.csrs[MTVT] + 4 * line)
        require(self.run_from(vector, 100_000) == RETURN, "an interrupt's handler does not return")
        self.csrs[MINTSTATUS] = 0
