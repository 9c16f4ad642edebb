/* Lays out the system ROM. */
INCLUDE hardware.ld
ENTRY(rom_reset)

SysBase = 4;  /* so the SDK's stubs work here too */

SECTIONS {
  .text 0xF80000 : { KEEP(*(.header)) *(.text .text.* .rodata .rodata.*) }
  .variables : { *(.data .data.* .bss .bss.* COMMON) }
  /DISCARD/ : { *(.comment .note.* .eh_frame) }
}
ASSERT(SIZEOF(.variables) == 0, "the ROM cannot have variables: keep them in a library's base")
