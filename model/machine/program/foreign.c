// Names a file that is not a program we can run, so that the user knows what to do with it.
#include <ctype.h>
#include <string.h>

#include "machine/program/adf.h"
#include "machine/program/image.h"

typedef struct Signature {
  size_t offset;
  const char *magic;
  size_t length;
  const char *message;
} Signature;

#define SIGNATURE(offset, magic, message) \
  { offset, magic, sizeof(magic) - 1, message }
#define ARCHIVE(offset, magic, name) \
  SIGNATURE(offset, magic,           \
            "a packed archive (" name "); unpack it and run the program or disk inside")
#define WRONG_SYSTEM(magic, name) \
  SIGNATURE(0, magic, "wrong architecture: " name ", not an Amiga 68000 one")
#define OTHER_DISK(magic, name) SIGNATURE(0, magic, name "; only plain ADF images are supported")
#define UNLINKED(magic, name) SIGNATURE(0, magic, name ", not an executable; link it first")
#define ROM(magic) SIGNATURE(0, magic, "a ROM image, not a program; pass it with --rom")

static const Signature signatures[] = {
    ARCHIVE(2, "-lh", "LhA"),
    ARCHIVE(2, "-lz", "LhA"),
    ARCHIVE(0, "LZX", "LZX"),
    ARCHIVE(0, "DMS!", "DMS"),
    ARCHIVE(0, "PK\3\4", "Zip"),
    ARCHIVE(0, "\x1F\x8B", "gzip or ADZ"),
    ARCHIVE(0, "BZh", "bzip2"),
    ARCHIVE(0, "\3757zXZ", "xz"),
    ARCHIVE(0, "\x28\xB5\x2F\xFD", "Zstandard"),
    ARCHIVE(0, "7z\xBC\xAF", "7-Zip"),
    ARCHIVE(0, "Rar!", "RAR"),
    ARCHIVE(0, "ZOO ", "Zoo"),
    ARCHIVE(257, "ustar", "tar"),
    ARCHIVE(0, "PP20", "PowerPacker"),
    ARCHIVE(0, "XPKF", "XPK"),
    ARCHIVE(0, "IMP!", "Imploder"),
    ARCHIVE(0, "RNC", "ProPack"),
    ARCHIVE(0, "CrM", "Crunch-Mania"),
    WRONG_SYSTEM("MZ", "a DOS or Windows program"),
    WRONG_SYSTEM("\xCF\xFA\xED\xFE", "a macOS program"),
    WRONG_SYSTEM("\xCA\xFE\xBA\xBE", "a macOS or Java program"),
    WRONG_SYSTEM("\x60\x1A", "an Atari TOS program"),
    OTHER_DISK("UAE-", "an extended ADF"),
    OTHER_DISK("CAPS", "an IPF disk image"),
    OTHER_DISK("RDSK", "a hard-disk image"),
    UNLINKED("\0\0\3\xE7", "a hunk object file"),
    UNLINKED("\0\0\3\xFA", "a hunk link library"),
    UNLINKED("!<arch>", "a link library"),
    ROM("\x11\x11\x4E\xF9"),
    ROM("\x11\x14\x4E\xF9"),
    SIGNATURE(0, "version https://git-lfs", "a Git LFS pointer; fetch the real file first"),
};

static bool matches(const Signature *signature, const uint8_t *bytes, size_t size) {
  return size >= signature->offset + signature->length &&
         memcmp(bytes + signature->offset, signature->magic, signature->length) == 0;
}

static bool looks_like_text(const uint8_t *bytes, size_t size) {
  enum { SAMPLE_BYTES = 256 };
  for (size_t i = 0; i < size && i < SAMPLE_BYTES; i++) {
    if (iscntrl(bytes[i]) && !isspace(bytes[i])) return false;
  }
  return true;
}

bool cb_refuse_foreign_file(const uint8_t *bytes, size_t size, CbError *error) {
  if (size == 0) return cb_fail(error, "the file is empty");
  if (size < sizeof(uint32_t)) return cb_fail(error, "truncated: too short to be any program");
  for (size_t i = 0; i < CB_COUNT_OF(signatures); i++) {
    if (matches(&signatures[i], bytes, size)) return cb_fail(error, "%s", signatures[i].message);
  }
  if (cb_adf_sectors_per_track(size)) {
    return cb_fail(error, "the disk is not bootable: its boot block does not start with \"DOS\"");
  }
  if (looks_like_text(bytes, size)) {
    return cb_fail(error, "a text file, not a program; assemble or compile it first");
  }
  return cb_fail(error, "not a hunk executable, an ELF file or an ADF image: it starts with $%08X",
                 cb_load32(bytes));
}
