#include "machine/program/image.h"

#include <string.h>

bool cb_add_segment(CbProgram *program, CbSegment segment, CbError *error) {
  if (program->segments.count == CB_MAX_HUNKS) {
    return cb_fail(error, "too many hunks: the limit is %d", CB_MAX_HUNKS);
  }
  program->total_bytes += (uint64_t)segment.hunk.bytes + segment.alignment;
  if (program->total_bytes > CB_MAX_PROGRAM_BYTES) {
    return cb_fail(error, "oversized: %s, of %u bytes, takes it past the 68000's 16M of addresses",
                   segment.hunk.name, segment.hunk.bytes);
  }
  segment.hunk.name = cb_format("%s", segment.hunk.name);
  CB_APPEND(program->segments, segment);
  return true;
}

bool cb_add_relocation(CbProgram *program, size_t hunk, CbRelocation relocation, CbError *error) {
  CbSegment *segment = &program->segments.items[hunk];
  if ((uint64_t)relocation.offset + sizeof(uint32_t) > segment->hunk.bytes) {
    return cb_fail(error, "relocation out of range: offset %u in %s, which has %u bytes",
                   relocation.offset, segment->hunk.name, segment->hunk.bytes);
  }
  if (++program->total_relocations > CB_MAX_RELOCATIONS) {
    return cb_fail(error, "too many relocations: the limit is %d", CB_MAX_RELOCATIONS);
  }
  CB_APPEND(segment->relocations, relocation);
  return true;
}

// A relocation may patch the zeros that follow the stored contents.
static size_t relocated_size(const CbSegment *segment) {
  size_t size = segment->contents.size;
  for (size_t i = 0; i < segment->relocations.count; i++) {
    size_t end = segment->relocations.items[i].offset + sizeof(uint32_t);
    if (end > size) size = end;
  }
  return size;
}

uint8_t *cb_relocate_hunk(const CbProgram *program, size_t hunk, const uint32_t *addresses,
                          size_t *size) {
  const CbSegment *segment = &program->segments.items[hunk];
  *size = relocated_size(segment);
  uint8_t *bytes = cb_alloc(*size, 1);
  if (segment->contents.size) memcpy(bytes, segment->contents.bytes, segment->contents.size);
  for (size_t i = 0; i < segment->relocations.count; i++) {
    const CbRelocation *relocation = &segment->relocations.items[i];
    uint32_t value = cb_load32(bytes + relocation->offset) + relocation->addend;
    if (relocation->target != CB_NO_HUNK) value += addresses[relocation->target];
    if (relocation->relative) value -= addresses[hunk];
    cb_store32(bytes + relocation->offset, value);
  }
  return bytes;
}

const char *cb_hunk_kind_name(CbHunkKind kind) {
  static const char *const names[] = {"code", "data", "bss"};
  return names[kind];
}
