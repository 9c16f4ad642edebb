// A cursor over big-endian bytes that cannot leave them. Reading past the end gives zeros and sets
// `overrun`, so a parser checks once per record rather than once per field.
#ifndef CHIPBUS_PROGRAM_READER_H
#define CHIPBUS_PROGRAM_READER_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct CbReader {
  const uint8_t *bytes;
  size_t size;
  size_t at;
  bool overrun;
} CbReader;

static inline uint32_t cb_load32(const uint8_t *bytes) {
  return (uint32_t)bytes[0] << 24 | (uint32_t)bytes[1] << 16 | (uint32_t)bytes[2] << 8 | bytes[3];
}

static inline void cb_store32(uint8_t *bytes, uint32_t value) {
  for (int i = 0; i < 4; i++) bytes[i] = (uint8_t)(value >> (24 - 8 * i));
}

// The sum of all longs, each carry fed back in: the checksum of a boot block and of a ROM.
static inline uint32_t cb_sum_with_carry(const uint8_t *bytes, size_t size) {
  uint32_t sum = 0;
  for (size_t at = 0; at < size; at += sizeof sum) {
    uint32_t value = cb_load32(bytes + at);
    sum += value;
    if (sum < value) sum++;
  }
  return sum;
}

static inline size_t cb_reader_left(const CbReader *reader) { return reader->size - reader->at; }

// The next `size` bytes as a reader of their own, which is empty if they are not all there.
static inline CbReader cb_read_span(CbReader *reader, uint64_t size) {
  CbReader span = {reader->bytes + reader->at, 0, 0, false};
  if (size > cb_reader_left(reader)) {
    reader->overrun = true;
    reader->at = reader->size;
  } else {
    span.size = size;
    reader->at += size;
  }
  return span;
}

// A number of one, two or four bytes.
static inline uint32_t cb_read_number(CbReader *reader, size_t size) {
  CbReader span = cb_read_span(reader, size);
  uint32_t value = 0;
  for (size_t i = 0; i < span.size; i++) value = value << 8 | span.bytes[i];
  return value;
}

static inline uint32_t cb_read32(CbReader *reader) { return cb_read_number(reader, 4); }

// A count of longs, and then those longs.
static inline CbReader cb_read_counted(CbReader *reader) {
  return cb_read_span(reader, (uint64_t)cb_read32(reader) * 4);
}

#endif
