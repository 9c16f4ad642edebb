// The calls by which firmware loads the program. It allocates the hunks and says where they are;
// the host relocates them for those addresses; the firmware copies them in.
#include <stdlib.h>

#include "core/number.h"
#include "machine/host/state.h"
#include "machine/program/image.h"

static uint32_t program_kind(CbHost *host, CB_NO_ARGUMENTS) {
  if (host->program->format == CB_PROGRAM_ADF) return HOST_PROGRAM_DISK;
  return host->program->needs_system ? HOST_PROGRAM_OVERLAID : HOST_PROGRAM_COMMAND;
}

static uint32_t program_name(CbHost *host, CB_NO_ARGUMENTS) {
  return cb_host_show_text(host, host->program->name);
}

static uint32_t program_arguments(CbHost *host, CB_NO_ARGUMENTS) {
  return cb_host_show_text(host, host->command_line);
}

static uint32_t program_entry(CbHost *host, CB_NO_ARGUMENTS) {
  return host->hunk_addresses[host->program->entry_hunk] + host->program->entry_offset;
}

static uint32_t stack_bytes(CbHost *host, CB_NO_ARGUMENTS) { return host->stack_bytes; }

static uint32_t hunk_count(CbHost *host, CB_NO_ARGUMENTS) {
  return (uint32_t)host->program->segments.count;
}

static const CbSegment *segment_at(const CbHost *host, uint32_t index) {
  return index < host->program->segments.count ? &host->program->segments.items[index] : NULL;
}

// A hunk that needs more alignment than AllocMem gives gets room to slide up in.
static uint32_t hunk_bytes(CbHost *host, const uint32_t *arguments) {
  const CbSegment *segment = segment_at(host, arguments[0]);
  return segment ? segment->hunk.bytes + segment->alignment : 0;
}

static uint32_t hunk_flags(CbHost *host, const uint32_t *arguments) {
  const CbSegment *segment = segment_at(host, arguments[0]);
  if (!segment) return 0;
  return segment->hunk.memory_flags |
         (segment->contents.size < segment->hunk.bytes ? CB_LOAD_CLEAR : 0);
}

static uint32_t hunk_place(CbHost *host, const uint32_t *arguments) {
  uint32_t index = arguments[0];
  uint32_t address = arguments[1];
  const CbSegment *segment = segment_at(host, index);
  if (!segment) return 0;
  if (segment->alignment) address += (segment->link_address - address) % segment->alignment;
  host->hunk_addresses[index] = address;
  if (host->symbols && index + 1 == host->program->segments.count) {
    cb_symbols_add_program(host->symbols, host->program, host->hunk_addresses);
  }
  CB_TELL(host, hunk_placed, index, &segment->hunk, address)
  return 0;
}

static uint32_t hunk_address(CbHost *host, const uint32_t *arguments) {
  return segment_at(host, arguments[0]) ? host->hunk_addresses[arguments[0]] : 0;
}

static uint32_t hunk_read(CbHost *host, const uint32_t *arguments) {
  if (!segment_at(host, arguments[2])) return 0;
  size_t size = 0;
  uint8_t *contents = cb_relocate_hunk(host->program, arguments[2], host->hunk_addresses, &size);
  uint32_t count = cb_host_show(host, contents, size, arguments[0], arguments[1]);
  host->bytes_handled += size;
  free(contents);
  return count;
}

static const char *memory_name(uint32_t flags) {
  switch (flags & (CB_LOAD_CHIP | CB_LOAD_FAST)) {
    case CB_LOAD_CHIP: return "chip RAM";
    case CB_LOAD_FAST: return "fast RAM";
    case CB_LOAD_CHIP | CB_LOAD_FAST: return "RAM that is both chip and fast";
    default: return "RAM";
  }
}

// AROS can refuse a block that is smaller than the largest it reports.
static char *describe_room(uint32_t room, uint32_t needed) {
  if (!room) return cb_format("this machine has none free");
  return cb_format(room < needed ? "the largest free block has room for %s"
                                 : "the system refused that, though it reports room for %s",
                   cb_count_text(room).text);
}

static uint32_t load_failed(CbHost *host, const uint32_t *arguments) {
  const CbSegment *segment = segment_at(host, arguments[0]);
  CbHunk needed =
      segment ? segment->hunk : (CbHunk){.name = "its stack", .bytes = host->stack_bytes};
  uint32_t overhead = segment ? CB_SEGMENT_HEADER_BYTES + segment->alignment : 0;
  char *room = describe_room(arguments[1] > overhead ? arguments[1] - overhead : 0, needed.bytes);
  cb_fail(&host->load_error, "%s does not fit: %s needs %s bytes of %s, and %s",
          host->program->name, needed.name, cb_count_text(needed.bytes).text,
          memory_name(needed.memory_flags), room);
  free(room);
  cb_host_end(host, CB_HOST_LOAD_FAILED);
  return 0;
}

static uint32_t boot_failed(CbHost *host, const uint32_t *arguments) {
  cb_fail(&host->load_error, "%s does not boot: its boot block returned %s", host->program->name,
          arguments[0] ? "failure in d0" : "no address in a0");
  cb_host_end(host, CB_HOST_LOAD_FAILED);
  return 0;
}

CbHostServer *cb_loading_server(enum HostCall call) {
  switch (call) {
    case HOST_PROGRAM_KIND: return program_kind;
    case HOST_PROGRAM_NAME: return program_name;
    case HOST_PROGRAM_ARGUMENTS: return program_arguments;
    case HOST_PROGRAM_ENTRY: return program_entry;
    case HOST_STACK_BYTES: return stack_bytes;
    case HOST_HUNK_COUNT: return hunk_count;
    case HOST_HUNK_BYTES: return hunk_bytes;
    case HOST_HUNK_FLAGS: return hunk_flags;
    case HOST_HUNK_PLACE: return hunk_place;
    case HOST_HUNK_ADDRESS: return hunk_address;
    case HOST_HUNK_READ: return hunk_read;
    case HOST_LOAD_FAILED: return load_failed;
    case HOST_BOOT_FAILED: return boot_failed;
    default: return NULL;
  }
}
