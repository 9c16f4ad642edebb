/* Lays out a ROM without Exec: its stack and then its variables start low in chip RAM. */
INCLUDE hardware.ld
ENTRY(_reset)

MEMORY {
  rom : ORIGIN = 0xF80000, LENGTH = 512K
  chip : ORIGIN = 0x2000, LENGTH = 512K - 0x2000
}
__stack_top = ORIGIN(chip);

SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text .text.* .rodata .rodata.*) . = ALIGN(4); } > rom
  .data : { __data_start = .; *(.data .data.* .chip.data*) . = ALIGN(4); __data_end = .; } > chip AT > rom
  .bss : { *(.bss .bss.* .chip.bss* COMMON) . = ALIGN(4); __bss_end = .; } > chip
  __data_image = LOADADDR(.data);

  /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
