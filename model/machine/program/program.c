// Opens a program: recognises the format and hands the file to its reader.
#include "machine/program/program.h"

#include <elf.h>
#include <stdlib.h>
#include <string.h>

#include "core/file.h"
#include "machine/program/adf.h"
#include "machine/program/image.h"

static bool starts_with(const CbProgram *program, const char *magic, size_t length) {
  return program->file_bytes >= length && memcmp(program->file, magic, length) == 0;
}

static bool read_by_content(CbProgram *program, CbError *error) {
  if (starts_with(program, "\0\0\3\xF3", 4)) return cb_read_hunk_file(program, error);
  if (starts_with(program, ELFMAG, SELFMAG)) return cb_read_elf_file(program, error);
  if (starts_with(program, CB_BOOT_MAGIC, strlen(CB_BOOT_MAGIC))) {
    return cb_read_adf_file(program, error);
  }
  return cb_refuse_foreign_file(program->file, program->file_bytes, error);
}

// Takes over `file`.
static CbProgram *create(const char *path, uint8_t *file, size_t size, CbError *error) {
  CbProgram *program = cb_alloc(1, sizeof *program);
  const char *slash = strrchr(path, '/');
  program->name = cb_format("%s", slash ? slash + 1 : path);
  program->file = file;
  program->file_bytes = size;
  CbError cause;
  if (read_by_content(program, &cause)) return program;
  cb_fail(error, "%s: %s", path, cause.message);
  cb_program_free(program);
  return NULL;
}

// NULL for a pipe, which has no folder.
static char *folder_of(const char *path) {
  char *folder = realpath(path, NULL);
  if (!folder) return NULL;
  char *slash = strrchr(folder, '/');
  slash[slash == folder ? 1 : 0] = '\0';
  return folder;
}

CbProgram *cb_program_open(const char *path, CbError *error) {
  size_t size = 0;
  uint8_t *file = cb_read_file(path, CB_MAX_PROGRAM_FILE_BYTES, &size, error);
  CbProgram *program = file ? create(path, file, size, error) : NULL;
  if (program) program->folder = folder_of(path);
  return program;
}

CbProgram *cb_program_from_bytes(const char *name, const uint8_t *bytes, size_t size,
                                 CbError *error) {
  if (size <= CB_MAX_PROGRAM_FILE_BYTES)
    return create(name, cb_duplicate(bytes, size), size, error);
  cb_fail(error, "%s: too large: the limit is %dM", name, CB_MAX_PROGRAM_FILE_BYTES >> 20);
  return NULL;
}

void cb_program_free(CbProgram *program) {
  if (!program) return;
  for (size_t i = 0; i < program->segments.count; i++) {
    free((char *)program->segments.items[i].hunk.name);
    free(program->segments.items[i].relocations.items);
  }
  free(program->segments.items);
  free(program->debug_records.items);
  free(program->file);
  free(program->folder);
  free(program->name);
  free(program);
}

const char *cb_program_name(const CbProgram *program) { return program->name; }

CbProgramFormat cb_program_format(const CbProgram *program) { return program->format; }

const char *cb_program_needs_system(const CbProgram *program) { return program->needs_system; }

size_t cb_program_hunk_count(const CbProgram *program) { return program->segments.count; }

const CbHunk *cb_program_hunk(const CbProgram *program, size_t index) {
  return &program->segments.items[index].hunk;
}

const char *cb_program_format_name(CbProgramFormat format) {
  static const char *const names[] = {"hunk", "elf", "adf"};
  return names[format];
}
