// The libFuzzer targets. Each takes any bytes, and aborts if what it tries breaks a promise.
#ifndef CHIPBUS_TESTS_LOADER_FUZZ_TARGETS_H
#define CHIPBUS_TESTS_LOADER_FUZZ_TARGETS_H

#include <assert.h>

#include "machine/program/reader.h"

void fuzz_programs(CbReader input);
void fuzz_disks(CbReader input);
void fuzz_systems(CbReader input);
void fuzz_states(CbReader input);
void fuzz_scripts(CbReader input);
void fuzz_cards(CbReader input);
void fuzz_68020(CbReader input);
void fuzz_picture(CbReader input);

void fuzz_write(const char *path, const uint8_t *bytes, size_t size);

#endif
