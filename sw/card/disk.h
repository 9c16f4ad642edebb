// The driver of the example DMA card, rtl/examples/dma_card.sv.
#ifndef CARD_DISK_H
#define CARD_DISK_H

#include <exec/interrupts.h>
#include <stdbool.h>

enum { DISK_SECTOR_BYTES = 512 };

typedef struct DiskRegisters {
  UWORD signature;
  UWORD address_high, address_low;  // 24 bits, even
  UWORD words;
  UWORD sector;
  UWORD command;  // DISK_GO and DISK_TO_MEMORY; any write also clears the interrupt
} DiskRegisters;

enum {
  DISK_SIGNATURE = 0x444B,
  DISK_GO = 1 << 0,
  DISK_TO_MEMORY = 1 << 1,
  DISK_FINISHED = 1 << 1,  // in `command` when it is read; it asserts INT2
};

typedef struct Disk {
  volatile DiskRegisters *registers;
  volatile bool busy;
  struct Interrupt server;
} Disk;

// False if there is no such card.
bool disk_open(Disk *disk);
void disk_close(Disk *disk);

// Starts a transfer, and returns at once. The buffer must be MEMF_24BITDMA, and word-aligned.
void disk_start(Disk *disk, bool to_memory, UWORD sector, APTR buffer, ULONG bytes);
// Moves whole sectors to or from any memory, through a buffer of its own if the card cannot reach
// that. False if there is no room for one.
bool disk_transfer(Disk *disk, bool to_memory, UWORD sector, APTR data, ULONG bytes);

#endif
