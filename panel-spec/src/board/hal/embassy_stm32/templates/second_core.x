/* The Cortex-M4 starts from the second bank of the flash. This gives it an endless loop there.
   Otherwise it would run whatever was flashed before, and probe-rs might show no log.
   If that core has firmware of its own, take this file out of build.rs. */
MEMORY
{
  SECOND_CORE : ORIGIN = 0x08100000, LENGTH = 32
}

SECTIONS
{
  .second_core :
  {
    LONG(0x10020000)  /* A stack in SRAM1, which is never used */
    LONG(0x08100009)  /* The address of the loop, as Thumb code */
    LONG(0xE7FEE7FE)  /* A branch to itself */
  } > SECOND_CORE
}
INSERT AFTER .rodata;
