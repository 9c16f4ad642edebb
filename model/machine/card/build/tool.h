// Runs the programs that build a card, and keeps their files.
#ifndef CHIPBUS_CARD_BUILD_TOOL_H
#define CHIPBUS_CARD_BUILD_TOOL_H

#include <stdio.h>

#include "machine/card/card_file.h"

// Adds words to a command.
void cb_command_add(CbStrings *command, const char *format, ...)
    __attribute__((format(printf, 2, 3)));
// The same for a fixed list, parted by blanks.
void cb_command_add_all(CbStrings *command, const char *words);

// A command that begins with Verilator: $CHIPBUS_VERILATOR, or the one on the path.
CbStrings cb_verilator_command(const char *words);

// Runs the command, with no shell, and frees it. Returns what it printed, for the caller to free.
// If it fails, its errors go to standard error and the first of them into `error`.
char *cb_command_run(CbStrings *command, CbError *error);

// Makes the folder and any above it.
bool cb_make_folders(const char *path, CbError *error);
void cb_remove_folder(const char *path);
bool cb_write_text(const char *folder, const char *name, const char *text, size_t size,
                   CbError *error);

#endif
