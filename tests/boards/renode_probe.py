# Monitor commands for Renode, in its IronPython. A function `mc_NAME` is the command `NAME`.

from Antmicro.Renode.Peripherals.Bus import Access, BusHookDelegate, SysbusAccessWidth
from System.IO import File

writes = []


def mc_record(address):
    """Records each write to a register, in the form that the models in stm32/ print."""
    machine = monitor.Machine

    def record(cpu, at, width, value):
        cpu.SyncTime()
        microseconds = machine.ElapsedVirtualTime.TimeElapsed.TotalSeconds * 1e6
        writes.append("write %d 0x%x 0x%x\n" % (microseconds, at, value))

    hook = BusHookDelegate(record)
    machine.SystemBus.AddWatchpointHook(int(address), SysbusAccessWidth.DoubleWord, Access.Write, hook)


def mc_save_writes(path):
    File.WriteAllText(path, "".join(writes))


def mc_screenshot(path):
    stream = File.Create(path)
    monitor.Machine["sysbus.ltdc"].TakeScreenshot().ToPng().CopyTo(stream)
    stream.Close()
