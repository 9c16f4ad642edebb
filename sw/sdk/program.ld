/* Lays out a program. The loader gives each output section a block from AllocMem, with the flags
   that its name asks for, and relocates it, so the addresses here only keep the sections apart. */
INCLUDE hardware.ld
ENTRY(_start)

SECTIONS {
  . = 0x10000000;
  .text : {
    KEEP(*(.text.entry))
    *(.text .text.* .rodata .rodata.*)
    . = ALIGN(4);
    __init_array_start = .;
    KEEP(*(SORT_BY_INIT_PRIORITY(.init_array.*) SORT_BY_INIT_PRIORITY(.ctors.*)))
    KEEP(*(.init_array .ctors))
    __init_array_end = .;
    __fini_array_start = .;
    KEEP(*(SORT_BY_INIT_PRIORITY(.fini_array.*) SORT_BY_INIT_PRIORITY(.dtors.*)))
    KEEP(*(.fini_array .dtors))
    __fini_array_end = .;
    LONG(0)  /* the 68000 prefetches beyond the last instruction */
  }
  .chip.data : ALIGN(8) { *(.chip.data .chip.data.* .data_c .datachip) }
  .chip.bss : ALIGN(8) { *(.chip.bss .chip.bss.* .bss.MEMF_CHIP.* .bss_c .bsschip) }
  .fast.data : ALIGN(8) { *(.fast.data .fast.data.* .data_f .datafast) }
  .fast.bss : ALIGN(8) { *(.fast.bss .fast.bss.* .bss.MEMF_FAST.* .bss_f .bssfast) }
  .data : ALIGN(8) { *(.data .data.*) }
  .bss : ALIGN(8) { *(.bss .bss.* COMMON) }

  /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
