// Finds the machine's RAM and gives it to Exec.
#ifndef ROM_BOOT_RAM_H
#define ROM_BOOT_RAM_H

#include <exec/execbase.h>

// Probes chip and slow RAM. Interrupts must be off.
void ram_add_motherboard(struct ExecBase *exec);
// Configures the chain of Zorro II boards.
void ram_add_expansion(void);

#endif
