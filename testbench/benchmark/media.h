// Makes the files that both chipbus and the peer can run. Each ends the process if it fails.
#ifndef CHIPBUS_BENCHMARK_MEDIA_H
#define CHIPBUS_BENCHMARK_MEDIA_H

#include <stdbool.h>

// Turns an ELF file from the SDK into a hunk executable, with the packed picture as its data if
// asked.
void cb_make_executable(const char *elf_path, bool packed, const char *path);
// An AmigaDOS disk that runs the executable; or if that is a disk already, a copy. Returns whether
// it was an executable.
bool cb_make_disk(const char *program_path, const char *path);
void cb_make_aros_roms(const char *rom_path, const char *extended_path);

#endif
