// Reads an ELF executable that was linked with --emit-relocs. Each allocated section becomes a
// hunk, and its name chooses the memory.
#include <gelf.h>
#include <stdlib.h>
#include <string.h>

#include "machine/program/image.h"

typedef struct Parser {
  CbProgram *program;
  CbError *error;
  Elf *elf;
  size_t section_count;
  uint16_t *hunk_of_section;  // or CB_NO_HUNK
} Parser;

static bool fail_damaged(Parser *parser) {
  return cb_fail(parser->error, "damaged ELF file: %s", elf_errmsg(-1));
}

static bool fail_truncated(const CbProgram *program, const char *part, CbError *error) {
  return cb_fail(error, "truncated: the file ends after %zu bytes, before the end of %s",
                 program->file_bytes, part);
}

static const char *machine_name(unsigned machine) {
  switch (machine) {
    case EM_386: return "x86";
    case EM_X86_64: return "x86-64";
    case EM_ARM: return "ARM";
    case EM_AARCH64: return "AArch64";
    case EM_PPC:
    case EM_PPC64: return "PowerPC";
    case EM_RISCV: return "RISC-V";
    default: return "another processor";
  }
}

static bool check_header(Parser *parser, const GElf_Ehdr *header) {
  if (header->e_machine != EM_68K || header->e_ident[EI_CLASS] != ELFCLASS32 ||
      header->e_ident[EI_DATA] != ELFDATA2MSB) {
    return cb_fail(parser->error, "wrong architecture: an ELF file for %s, not for the 68000",
                   machine_name(header->e_machine));
  }
  if (header->e_ident[EI_OSABI] != ELFOSABI_NONE) {
    return cb_fail(parser->error, "an ELF file for another system, such as AROS or Linux");
  }
  if (header->e_type != ET_EXEC) {
    return cb_fail(parser->error, "an ELF %s, not an executable; link it with the SDK",
                   header->e_type == ET_REL ? "object file" : "shared object or core file");
  }
  if (header->e_shoff + (uint64_t)header->e_shnum * sizeof(Elf32_Shdr) >
      parser->program->file_bytes) {
    return fail_truncated(parser->program, "its section table", parser->error);
  }
  return true;
}

// ".chip" and ".chip.data" are in the family ".chip", but ".chipmunk" is not.
static bool in_family(const char *name, const char *family) {
  size_t length = strlen(family);
  return strncmp(name, family, length) == 0 && (name[length] == '\0' || name[length] == '.');
}

// The suffixes are what the toolchains built on elf2hunk use.
static uint32_t memory_flags(const char *name) {
  if (in_family(name, ".chip") || strstr(name, ".MEMF_CHIP")) return CB_LOAD_PUBLIC | CB_LOAD_CHIP;
  if (in_family(name, ".fast") || strstr(name, ".MEMF_FAST")) return CB_LOAD_PUBLIC | CB_LOAD_FAST;
  return CB_LOAD_PUBLIC;
}

static CbHunkKind hunk_kind(const GElf_Shdr *section) {
  if (section->sh_type == SHT_NOBITS) return CB_HUNK_BSS;
  return section->sh_flags & SHF_EXECINSTR ? CB_HUNK_CODE : CB_HUNK_DATA;
}

static bool add_section(Parser *parser, const GElf_Shdr *section, const char *name) {
  CbProgram *program = parser->program;
  if (section->sh_type == SHT_DYNAMIC || (section->sh_flags & SHF_TLS)) {
    return cb_fail(parser->error, "a Linux program (it has %s); link it with the SDK", name);
  }
  if (section->sh_addralign & (section->sh_addralign - 1)) {
    return cb_fail(parser->error, "damaged ELF file: %s has an impossible alignment", name);
  }
  CbSegment segment = {
      .hunk = {name, hunk_kind(section), section->sh_size, memory_flags(name)},
      .alignment = section->sh_addralign > CB_LOAD_ALIGNMENT ? section->sh_addralign : 0,
      .link_address = section->sh_addr,
  };
  if (segment.hunk.kind != CB_HUNK_BSS) {
    CbReader file = {.bytes = program->file, .size = program->file_bytes};
    cb_read_span(&file, section->sh_offset);
    segment.contents = cb_read_span(&file, section->sh_size);
    if (file.overrun) return fail_truncated(program, name, parser->error);
  }
  return cb_add_segment(program, segment, parser->error);
}

static bool read_sections(Parser *parser) {
  size_t names = 0;
  if (elf_getshdrstrndx(parser->elf, &names) != 0) return fail_damaged(parser);
  for (size_t index = 0; index < parser->section_count; index++) {
    GElf_Shdr section;
    if (!gelf_getshdr(elf_getscn(parser->elf, index), &section)) return fail_damaged(parser);
    parser->hunk_of_section[index] = CB_NO_HUNK;
    if (!(section.sh_flags & SHF_ALLOC) || section.sh_size == 0) continue;
    const char *name = elf_strptr(parser->elf, names, section.sh_name);
    if (!name) return fail_damaged(parser);
    parser->hunk_of_section[index] = (uint16_t)parser->program->segments.count;
    if (!add_section(parser, &section, name)) return false;
  }
  return true;
}

static uint16_t hunk_of(const Parser *parser, size_t section) {
  return section < parser->section_count ? parser->hunk_of_section[section] : CB_NO_HUNK;
}

// The linker has already applied each relocation for its own layout, so what remains is to add how
// far the two ends have moved.
static bool add_relocation(Parser *parser, uint16_t hunk, const GElf_Rela *entry, uint16_t target) {
  const CbSegment *segments = parser->program->segments.items;
  unsigned type = GELF_R_TYPE(entry->r_info);
  bool relative = type == R_68K_PC32 || type == R_68K_PC16 || type == R_68K_PC8 ||
                  type == R_68K_PLT32 || type == R_68K_PLT16 || type == R_68K_PLT8;
  bool absolute = type == R_68K_32 || type == R_68K_16 || type == R_68K_8;
  uint32_t offset = entry->r_offset - segments[hunk].link_address;
  if (type == R_68K_NONE || (relative && target == hunk) || (absolute && target == CB_NO_HUNK)) {
    return true;
  }
  if (!relative && !absolute) {
    return cb_fail(parser->error,
                   "unsupported relocation type %u at %s+0x%x; compile without -fPIC", type,
                   segments[hunk].hunk.name, offset);
  }
  if (type != R_68K_32 && type != R_68K_PC32 && type != R_68K_PLT32) {
    return cb_fail(parser->error,
                   "relocation out of range: the short reference at %s+0x%x cannot reach %s, "
                   "which loads separately",
                   segments[hunk].hunk.name, offset,
                   target == CB_NO_HUNK ? "a fixed address" : segments[target].hunk.name);
  }
  CbRelocation relocation = {.offset = offset, .target = target, .relative = relative};
  if (target != CB_NO_HUNK) relocation.addend -= segments[target].link_address;
  if (relative) relocation.addend += segments[hunk].link_address;
  return cb_add_relocation(parser->program, hunk, relocation, parser->error);
}

static bool read_relocation_table(Parser *parser, Elf_Scn *table, const GElf_Shdr *header) {
  uint16_t hunk = hunk_of(parser, header->sh_info);
  if (hunk == CB_NO_HUNK) return true;  // it patches debug information
  Elf_Data *entries = elf_getdata(table, NULL);
  Elf_Data *symbols = elf_getdata(elf_getscn(parser->elf, header->sh_link), NULL);
  if (!entries || !symbols) return fail_damaged(parser);
  for (size_t i = 0; i < entries->d_size / sizeof(Elf32_Rela); i++) {
    GElf_Rela entry;
    GElf_Sym symbol;
    if (!gelf_getrela(entries, (int)i, &entry) ||
        !gelf_getsym(symbols, (int)GELF_R_SYM(entry.r_info), &symbol)) {
      return fail_damaged(parser);
    }
    if (!add_relocation(parser, hunk, &entry, hunk_of(parser, symbol.st_shndx))) return false;
  }
  return true;
}

static bool read_relocations(Parser *parser) {
  bool any = false;
  for (Elf_Scn *table = NULL; (table = elf_nextscn(parser->elf, table));) {
    GElf_Shdr header;
    if (!gelf_getshdr(table, &header)) return fail_damaged(parser);
    if (header.sh_type != SHT_RELA) continue;
    if (!read_relocation_table(parser, table, &header)) return false;
    any = true;
  }
  return any || cb_fail(parser->error,
                        "it has no relocations, so it cannot be loaded; link it with the SDK "
                        "(--emit-relocs) and strip no more than --strip-debug");
}

static bool find_entry(Parser *parser, uint32_t entry) {
  CbProgram *program = parser->program;
  for (size_t i = 0; i < program->segments.count; i++) {
    const CbSegment *segment = &program->segments.items[i];
    if (entry - segment->link_address < segment->contents.size) {
      program->entry_hunk = i;
      program->entry_offset = entry - segment->link_address;
      return true;
    }
  }
  return cb_fail(parser->error, "there is no code to start at: no section holds its entry, $%X",
                 entry);
}

static bool read_elf(Parser *parser) {
  GElf_Ehdr header;
  if (!gelf_getehdr(parser->elf, &header)) return fail_damaged(parser);
  if (!check_header(parser, &header)) return false;
  if (elf_getshdrnum(parser->elf, &parser->section_count) != 0) return fail_damaged(parser);
  parser->hunk_of_section = cb_alloc(parser->section_count, sizeof *parser->hunk_of_section);
  return read_sections(parser) && read_relocations(parser) && find_entry(parser, header.e_entry);
}

bool cb_read_elf_file(CbProgram *program, CbError *error) {
  program->format = CB_PROGRAM_ELF;
  if (program->file_bytes < sizeof(Elf32_Ehdr)) return fail_truncated(program, "its header", error);
  elf_version(EV_CURRENT);
  Parser parser = {program, error, .elf = elf_memory((char *)program->file, program->file_bytes)};
  bool read = parser.elf ? read_elf(&parser) : fail_damaged(&parser);
  free(parser.hunk_of_section);
  elf_end(parser.elf);
  return read;
}
