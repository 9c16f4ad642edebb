#include "machine/host/floppy.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "machine/host/mfm.h"
#include "machine/program/adf.h"

enum { TRACKS = CB_DISK_MAX_CYLINDERS * CB_DISK_HEADS };

struct CbFloppy {
  uint8_t *sectors;
  size_t bytes;
  unsigned sectors_per_track;
  uint16_t *tracks[TRACKS];  // encoded when first needed
  CbDrive drive;
};

static uint8_t *create_test_disk(void) {
  uint8_t *bytes = cb_alloc(CB_DISK_BYTES, 1);
  size_t filled = 0;
  for (; filled < CB_TEST_DISK_PERIOD; filled++) bytes[filled] = (uint8_t)filled;
  for (; filled < CB_DISK_BYTES; filled *= 2) {
    memcpy(bytes + filled, bytes, 2 * filled < CB_DISK_BYTES ? filled : CB_DISK_BYTES - filled);
  }
  return bytes;
}

CbFloppy *cb_floppy_create(const uint8_t *image, size_t size) {
  CbFloppy *floppy = cb_alloc(1, sizeof *floppy);
  floppy->bytes = image ? size : CB_DISK_BYTES;
  floppy->sectors = image ? cb_duplicate(image, size) : create_test_disk();
  floppy->sectors_per_track = cb_adf_sectors_per_track(floppy->bytes);
  cb_floppy_insert(floppy);
  floppy->drive.disk_seen = true;
  return floppy;
}

void cb_floppy_free(CbFloppy *floppy) {
  for (size_t i = 0; i < TRACKS; i++) free(floppy->tracks[i]);
  free(floppy->sectors);
  free(floppy);
}

static size_t track_bytes(const CbFloppy *floppy) {
  return (size_t)floppy->sectors_per_track * CB_SECTOR_BYTES;
}

// NULL if nothing is under the head.
static uint16_t *next_word(CbFloppy *floppy) {
  unsigned track;
  size_t word;
  if (!cb_drive_next_word(&floppy->drive, &track, &word)) return NULL;
  if (!floppy->tracks[track]) {
    floppy->tracks[track] = cb_alloc(floppy->drive.turn_words, sizeof(uint16_t));
    size_t offset = track * track_bytes(floppy);
    if (offset < floppy->bytes) {
      cb_mfm_encode_track(floppy->tracks[track], track, floppy->sectors + offset,
                          floppy->sectors_per_track);
    }
  }
  return &floppy->tracks[track][word];
}

static uint16_t read_word(void *context) {
  const uint16_t *word = next_word(context);
  return word ? *word : 0;
}

static void write_word(void *context, uint16_t value) {
  uint16_t *word = next_word(context);
  if (word) *word = value;
}

static uint8_t control(void *context, uint8_t pins) {
  return cb_drive_control(cb_floppy_drive(context), pins);
}

static uint8_t sense(void *context, uint64_t slots) {
  return cb_drive_sense(cb_floppy_drive(context), slots);
}

CbDiskPort cb_floppy_port(CbFloppy *floppy) {
  return (CbDiskPort){floppy, read_word, write_word, control, sense};
}

CbDrive *cb_floppy_drive(CbFloppy *floppy) { return &floppy->drive; }

void cb_floppy_insert(CbFloppy *floppy) {
  cb_drive_insert(&floppy->drive, cb_mfm_track_words(floppy->sectors_per_track),
                  floppy->sectors_per_track > CB_DISK_SECTORS);
}

size_t cb_floppy_bytes(const CbFloppy *floppy) { return floppy->bytes; }

const uint8_t *cb_floppy_sectors(const CbFloppy *floppy) { return floppy->sectors; }

bool cb_floppy_store(CbFloppy *floppy, size_t offset, uint8_t byte) {
  if (offset >= floppy->bytes) return false;
  floppy->sectors[offset] = byte;
  uint16_t **encoded = &floppy->tracks[offset / track_bytes(floppy)];
  free(*encoded);
  *encoded = NULL;
  cb_floppy_visit(floppy, offset);
  return true;
}

void cb_floppy_visit(CbFloppy *floppy, size_t offset) {
  floppy->drive.cylinder = offset / track_bytes(floppy) / CB_DISK_HEADS;
  floppy->drive.motor_on = true;
  floppy->drive.ready_at = 0;
}
