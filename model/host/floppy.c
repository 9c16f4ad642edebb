#include "host/floppy.h"

#include <stdlib.h>
#include <string.h>

#include "core/alloc.h"
#include "host/mfm.h"
#include "program/adf.h"

// The drive's lines on the CIAs' ports. All but the direction are active low.
enum {
  PIN_STEP = 1 << 0,  // CIA-B port B
  PIN_OUTWARDS = 1 << 1,
  PIN_UPPER_SIDE = 1 << 2,
  PIN_SELECT = 1 << 3,
  PIN_MOTOR = 1 << 7,
  PIN_TRACK_ZERO = 1 << 4,  // CIA-A port A
  PIN_READY = 1 << 5,
  ALL_HIGH = 0xFF,
};

enum { TRACKS = CB_DISK_MAX_CYLINDERS * CB_DISK_HEADS };

struct CbFloppy {
  uint8_t *sectors;
  size_t bytes;
  unsigned sectors_per_track;
  uint16_t *tracks[TRACKS];  // encoded when first needed
  unsigned cylinder;
  size_t position;  // the word under the head
  uint8_t pins;
  bool motor_on;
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
  floppy->pins = ALL_HIGH;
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

// The disk turns only as words pass, so a transfer never waits for it.
static uint16_t *next_word(CbFloppy *floppy) {
  unsigned track = floppy->cylinder * CB_DISK_HEADS + !(floppy->pins & PIN_UPPER_SIDE);
  size_t words = cb_mfm_track_words(floppy->sectors_per_track);
  if (!floppy->tracks[track]) {
    floppy->tracks[track] = cb_alloc(words, sizeof(uint16_t));
    size_t offset = track * track_bytes(floppy);
    if (offset < floppy->bytes) {
      cb_mfm_encode_track(floppy->tracks[track], track, floppy->sectors + offset,
                          floppy->sectors_per_track);
    }
  }
  uint16_t *word = &floppy->tracks[track][floppy->position];
  floppy->position = (floppy->position + 1) % words;
  return word;
}

static uint16_t read_word(void *context) { return *next_word(context); }

static void write_word(void *context, uint16_t word) { *next_word(context) = word; }

static void step(CbFloppy *floppy, bool outwards) {
  if (outwards && floppy->cylinder > 0) floppy->cylinder--;
  if (!outwards && floppy->cylinder < CB_DISK_MAX_CYLINDERS - 1) floppy->cylinder++;
}

// The drive takes the motor line as it is selected, and steps as a pulse ends.
static uint8_t control(void *context, uint8_t pins) {
  CbFloppy *floppy = context;
  uint8_t before = floppy->pins;
  floppy->pins = pins;
  if (before & ~pins & PIN_SELECT) floppy->motor_on = !(before & pins & PIN_MOTOR);
  if (!(before & PIN_SELECT) && (~before & pins & PIN_STEP)) step(floppy, before & PIN_OUTWARDS);
  if (pins & PIN_SELECT) return ALL_HIGH;
  return ALL_HIGH & ~(floppy->motor_on ? PIN_READY : 0) & ~(floppy->cylinder ? 0 : PIN_TRACK_ZERO);
}

CbDiskPort cb_floppy_port(CbFloppy *floppy) {
  return (CbDiskPort){
      .context = floppy, .read = read_word, .write = write_word, .control = control};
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
  floppy->cylinder = offset / track_bytes(floppy) / CB_DISK_HEADS;
  floppy->motor_on = true;
}
