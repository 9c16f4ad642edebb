// The layout is that of the ROM Kernel Manual: Devices, appendix C. Each field is stored as all its
// odd bits and then all its even bits, with a clock bit between every two data bits.
#include "machine/host/mfm.h"

#include "machine/program/adf.h"
#include "machine/program/reader.h"

enum {
  SYNC = 0x4489,
  DATA_BITS = 0x5555,
  AMIGA_FORMAT = 0xFF,
  LABEL_BYTES = 16,
  SECTOR_WORDS = 544,
  GAP_WORDS = 350,  // what 11 sectors leave of a turn: 0.2 s, at seven slots of 282 ns a bit
};

typedef struct Encoder {
  uint16_t *next;
  bool last_bit;
} Encoder;

// A clock bit is set only between two zeros.
static void put_bits(Encoder *encoder, unsigned bits) {
  bits &= DATA_BITS;
  unsigned neighbours = bits << 1 | bits >> 1 | (unsigned)encoder->last_bit << 15;
  *encoder->next++ = (uint16_t)(bits | (~neighbours & DATA_BITS << 1));
  encoder->last_bit = bits & 1;
}

static void put_field(Encoder *encoder, const uint8_t *bytes, size_t size) {
  for (int shift = 1; shift >= 0; shift--) {
    for (size_t at = 0; at < size; at += 2)
      put_bits(encoder, (bytes[at] << 8 | bytes[at + 1]) >> shift);
  }
}

// The exclusive or of the field's encoded longs, without their clock bits.
static void put_checksum(Encoder *encoder, const uint8_t *bytes, size_t size) {
  uint32_t sum = 0;
  for (size_t at = 0; at < size; at += sizeof sum) sum ^= cb_load32(bytes + at);
  uint8_t field[sizeof sum];
  cb_store32(field, (sum ^ sum >> 1) & (DATA_BITS << 16 | DATA_BITS));
  put_field(encoder, field, sizeof field);
}

static void put_sector(Encoder *encoder, const uint8_t header[4], const uint8_t *data) {
  static const uint8_t label[LABEL_BYTES];
  put_bits(encoder, 0);
  put_bits(encoder, 0);
  *encoder->next++ = SYNC;
  *encoder->next++ = SYNC;
  encoder->last_bit = SYNC & 1;
  put_field(encoder, header, sizeof(uint32_t));
  put_field(encoder, label, sizeof label);
  put_checksum(encoder, header, sizeof(uint32_t));  // a blank label adds nothing to it
  put_checksum(encoder, data, CB_SECTOR_BYTES);
  put_field(encoder, data, CB_SECTOR_BYTES);
}

size_t cb_mfm_track_words(unsigned sectors) {
  return sectors * SECTOR_WORDS + sectors / CB_DISK_SECTORS * GAP_WORDS;
}

void cb_mfm_encode_track(uint16_t *words, unsigned track, const uint8_t *data, unsigned sectors) {
  Encoder encoder = {.next = words};
  for (unsigned sector = 0; sector < sectors; sector++) {
    const uint8_t header[] = {AMIGA_FORMAT, track, sector, sectors - sector};
    put_sector(&encoder, header, data + sector * CB_SECTOR_BYTES);
  }
  while (encoder.next < words + cb_mfm_track_words(sectors)) put_bits(&encoder, 0);
}
