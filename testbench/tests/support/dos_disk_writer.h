// Writes a bootable AmigaDOS disk, for tests and for the benchmark.
#ifndef CHIPBUS_TESTS_SUPPORT_DOS_DISK_WRITER_H
#define CHIPBUS_TESTS_SUPPORT_DOS_DISK_WRITER_H

#include <stdbool.h>
#include <stdint.h>

#include "chipbus/api.h"
#include "machine/program/adf.h"

CB_BEGIN_API

// The root block, its bitmap and then the files take the blocks from here on, in turn.
enum { CB_DOS_ROOT_BLOCK = 880 };

typedef enum CbFileSystem { CB_OLD_FILE_SYSTEM, CB_FAST_FILE_SYSTEM } CbFileSystem;

// Fills CB_DISK_BYTES with one command, and an S/Startup-Sequence that runs it. False if it does
// not fit.
bool cb_write_dos_disk(uint8_t *image, CbFileSystem system, const char *name,
                       const uint8_t *command, size_t size);

CB_END_API

#ifdef __cplusplus
#include "tests/support/hunk_writer.h"

namespace chipbus {

inline Bytes dos_disk(const std::string &name, const Bytes &command,
                      CbFileSystem system = CB_FAST_FILE_SYSTEM) {
  Bytes image(CB_DISK_BYTES);
  const bool fits =
      cb_write_dos_disk(image.data(), system, name.c_str(), command.data(), command.size());
  return fits ? image : Bytes();
}

}  // namespace chipbus
#endif

#endif
