// Reads an Amiga hunk executable: a header with every hunk's size and memory flags, then for each
// hunk its contents and any relocation, symbol and debug records.
#include <stdio.h>
#include <stdlib.h>

#include "machine/program/image.h"

enum {
  HUNK_NAME = 0x3E8,
  HUNK_CODE = 0x3E9,
  HUNK_DATA = 0x3EA,
  HUNK_BSS = 0x3EB,
  HUNK_RELOC32 = 0x3EC,
  HUNK_RELOC16 = 0x3ED,
  HUNK_RELOC8 = 0x3EE,
  HUNK_EXT = 0x3EF,
  HUNK_SYMBOL = 0x3F0,
  HUNK_DEBUG = 0x3F1,
  HUNK_END = 0x3F2,
  HUNK_OVERLAY = 0x3F5,
  HUNK_BREAK = 0x3F6,
  HUNK_DREL32 = 0x3F7,  // in an executable, another number for HUNK_RELOC32SHORT
  HUNK_DREL16 = 0x3F8,
  HUNK_DREL8 = 0x3F9,
  HUNK_RELOC32SHORT = 0x3FC,
  HUNK_RELRELOC32 = 0x3FD,
  HUNK_PPC_CODE = 0x4E9,

  ADVISORY = 1 << 29,  // in a record's number: skip it if it is unknown
  ID_MASK = ADVISORY - 1,
  MEMORY_SHIFT = 30,  // in a size: none, chip, fast, or flags in the next long
  MEMORY_EXPLICIT = 3,
  SIZE_MASK = (1 << MEMORY_SHIFT) - 1,
  LONG_BYTES = 4,
  WORD_BYTES = 2,
};

typedef struct Parser {
  CbProgram *program;
  CbError *error;
  CbReader file;
  size_t begun;  // hunks whose contents have been read
  bool open;     // the latest of them has had no HUNK_END yet
} Parser;

static bool fail_overlay(Parser *parser) {
  return cb_fail(parser->error, "an overlay without the root hunks that would load it");
}

static bool fail_truncated_header(Parser *parser) {
  return cb_fail(parser->error, "truncated: the file ends inside its hunk header");
}

static bool read_header_entry(Parser *parser, size_t index) {
  static const uint32_t memory_flags[] = {0, CB_LOAD_CHIP, CB_LOAD_FAST};
  uint32_t entry = cb_read32(&parser->file);
  uint32_t memory = entry >> MEMORY_SHIFT;
  uint32_t flags =
      memory == MEMORY_EXPLICIT ? cb_read32(&parser->file) : memory_flags[memory] | CB_LOAD_PUBLIC;
  if (parser->file.overrun) return fail_truncated_header(parser);
  char name[32];
  snprintf(name, sizeof name, "hunk %zu", index);
  CbHunk hunk = {.name = name, .bytes = (entry & SIZE_MASK) * LONG_BYTES, .memory_flags = flags};
  return cb_add_segment(parser->program, (CbSegment){.hunk = hunk}, parser->error);
}

static bool read_header(Parser *parser) {
  cb_read32(&parser->file);  // HUNK_HEADER
  if (cb_read32(&parser->file) != 0) {
    return cb_fail(parser->error, "the hunk header names resident libraries, which is unsupported");
  }
  uint32_t table_size = cb_read32(&parser->file);
  uint32_t first = cb_read32(&parser->file);
  uint32_t last = cb_read32(&parser->file);
  if (parser->file.overrun) return fail_truncated_header(parser);
  if (first > last || last >= table_size) {
    return cb_fail(parser->error, "damaged hunk header: hunks %u to %u in a table of %u", first,
                   last, table_size);
  }
  if (first != 0) return fail_overlay(parser);
  if (last >= CB_MAX_HUNKS) {
    return cb_fail(parser->error, "too many hunks: %u, and the limit is %d", last + 1,
                   CB_MAX_HUNKS);
  }
  for (size_t index = 0; index <= last; index++) {
    if (!read_header_entry(parser, index)) return false;
  }
  return true;
}

// Some packers leave HUNK_END out between hunks, so new contents also begin a hunk.
static bool read_contents(Parser *parser, CbHunkKind kind) {
  if (parser->begun == parser->program->segments.count) {
    return cb_fail(parser->error, "it has more hunks than the %zu in its header", parser->begun);
  }
  CbSegment *segment = &parser->program->segments.items[parser->begun];
  free((char *)segment->hunk.name);
  segment->hunk.name = cb_format("%s hunk %zu", cb_hunk_kind_name(kind), parser->begun);
  segment->hunk.kind = kind;
  parser->begun++;
  parser->open = true;

  uint32_t bytes = (cb_read32(&parser->file) & SIZE_MASK) * LONG_BYTES;
  if (kind == CB_HUNK_BSS) return true;
  if (bytes > segment->hunk.bytes) {
    return cb_fail(parser->error, "oversized: %s holds %u bytes, but the header allots it %u",
                   segment->hunk.name, bytes, segment->hunk.bytes);
  }
  segment->contents = cb_read_span(&parser->file, bytes);
  return true;
}

static bool read_relocation_group(Parser *parser, uint32_t count, size_t width, bool relative) {
  CbProgram *program = parser->program;
  size_t hunk = parser->begun - 1;
  uint32_t target = cb_read_number(&parser->file, width);
  CbReader offsets = cb_read_span(&parser->file, (uint64_t)count * width);
  if (offsets.size && target >= program->segments.count) {
    return cb_fail(parser->error,
                   "relocation out of range: %s refers to hunk %u, but the last is %zu",
                   program->segments.items[hunk].hunk.name, target, program->segments.count - 1);
  }
  while (cb_reader_left(&offsets)) {
    uint32_t offset = cb_read_number(&offsets, width);
    CbRelocation relocation = {offset, relative ? -offset : 0, (uint16_t)target, relative};
    if (!cb_add_relocation(program, hunk, relocation, parser->error)) return false;
  }
  return true;
}

// `width` is the size of the record's own fields; it patches longs either way.
static bool read_relocations(Parser *parser, size_t width, bool relative) {
  if (!parser->open) return cb_fail(parser->error, "it has relocations outside any hunk");
  for (uint32_t count; (count = cb_read_number(&parser->file, width)) != 0;) {
    if (!read_relocation_group(parser, count, width, relative)) return false;
  }
  cb_read_span(&parser->file, parser->file.at % LONG_BYTES);
  return true;
}

static bool keep_debug_record(Parser *parser, bool is_symbols, CbReader body) {
  // SAS/C puts an index of its debug records before the first hunk.
  if (parser->begun == 0 || body.size == 0) return true;
  CbDebugRecord record = {is_symbols, (uint16_t)(parser->begun - 1), body};
  CB_APPEND(parser->program->debug_records, record);
  return true;
}

static CbReader read_symbol_table(CbReader *file) {
  size_t start = file->at;
  while (cb_read_counted(file).size) cb_read32(file);  // a name, then its value
  return (CbReader){.bytes = file->bytes + start, .size = file->at - start};
}

static bool read_record(Parser *parser) {
  CbReader *file = &parser->file;
  uint32_t id = cb_read32(file);
  if (file->overrun) return true;
  switch (id & ID_MASK) {
    case HUNK_CODE: return read_contents(parser, CB_HUNK_CODE);
    case HUNK_DATA: return read_contents(parser, CB_HUNK_DATA);
    case HUNK_BSS: return read_contents(parser, CB_HUNK_BSS);
    case HUNK_RELOC32: return read_relocations(parser, LONG_BYTES, false);
    case HUNK_DREL32:
    case HUNK_RELOC32SHORT: return read_relocations(parser, WORD_BYTES, false);
    case HUNK_RELRELOC32: return read_relocations(parser, WORD_BYTES, true);
    case HUNK_SYMBOL: return keep_debug_record(parser, true, read_symbol_table(file));
    case HUNK_DEBUG: return keep_debug_record(parser, false, cb_read_counted(file));
    case HUNK_END: parser->open = false; return true;
    case HUNK_OVERLAY:
    case HUNK_BREAK: return fail_overlay(parser);
    case HUNK_PPC_CODE: return cb_fail(parser->error, "wrong architecture: it has PowerPC code");
    case HUNK_RELOC16:
    case HUNK_RELOC8:
    case HUNK_EXT:
    case HUNK_DREL16:
    case HUNK_DREL8:
      return cb_fail(parser->error, "not fully linked: record $%X belongs in an object file", id);
    default:
      if (id != HUNK_NAME && !(id & ADVISORY)) {
        return cb_fail(parser->error, "unknown hunk record $%X at byte %zu", id,
                       file->at - LONG_BYTES);
      }
      cb_read_counted(file);
      return true;
  }
}

static bool read_hunks(Parser *parser) {
  size_t count = parser->program->segments.count;
  while (parser->begun < count || parser->open) {
    if (!read_record(parser)) return false;
    if (parser->file.overrun) {
      return cb_fail(parser->error, "truncated: the file ends after %zu bytes, %s hunk %zu",
                     parser->file.size, parser->open ? "inside" : "before",
                     parser->begun - parser->open);
    }
  }
  return true;
}

// After the last hunk, amiga-gcc puts its debug records and an overlaid program its other parts.
// Anything else there is padding, or data that the program reads for itself.
static void read_trailer(Parser *parser) {
  for (;;) {
    uint32_t id = cb_read32(&parser->file);
    if (id == HUNK_OVERLAY) parser->program->needs_system = "an overlaid executable";
    if (id == HUNK_DEBUG) {
      keep_debug_record(parser, false, cb_read_counted(&parser->file));
    } else if (id != HUNK_END) {
      return;
    }
  }
}

bool cb_read_hunk_file(CbProgram *program, CbError *error) {
  program->format = CB_PROGRAM_HUNK;
  Parser parser = {program, error, .file = {.bytes = program->file, .size = program->file_bytes}};
  if (!read_header(&parser) || !read_hunks(&parser)) return false;
  read_trailer(&parser);
  if (program->segments.items[0].contents.size == 0) {
    return cb_fail(error, "there is no code to start at: its first hunk is empty");
  }
  return true;
}
