// The host under a foreign system, where sw/resident takes the built-in ROM's end of the port.
//
// The boot has two milestones. The system is ready when all that does not depend on the program is
// done, and that is the state that can be saved. The run begins there for a command; for a disk it
// begins at its boot block or, if that only starts AmigaDOS, at its first command.
#ifndef CHIPBUS_HOST_FOREIGN_H
#define CHIPBUS_HOST_FOREIGN_H

#include "machine/host/host.h"

CB_BEGIN_API

// Whether the resident is waiting for cb_host_hand_over().
bool cb_host_system_is_ready(const CbHost *host);
// Shows the system the program and its folder.
void cb_host_hand_over(CbHost *host);

// After that, whether the run begins with this instruction.
bool cb_host_run_begins(const CbHost *host, const CbM68k *cpu);
// Tells the listeners what was loaded before it did.
void cb_host_begin_run(CbHost *host);

// Each is to be told throughout: the resident reports an exception only by its vector, and a disk's
// startup-sequence is over when the machine has been idle for a while.
void cb_host_note_exception(CbHost *host, const CbException *exception);
void cb_host_note_frame(CbHost *host);

// Its drive, which is part of the machine's state.
CbStateSpan cb_host_drive_state(CbHost *host);

CB_END_API

#endif
