// The encodings that an FST file is made of.
#ifndef CHIPBUS_TRACE_FST_BYTES_H
#define CHIPBUS_TRACE_FST_BYTES_H

#define ZLIB_CONST
#include <zlib.h>

#include <cstdint>
#include <new>
#include <string>

namespace chipbus::fst {

inline std::string byte(unsigned value) { return {static_cast<char>(value)}; }

// Eight bytes, the highest first.
inline std::string fixed(uint64_t value) {
  std::string bytes;
  for (int shift = 56; shift >= 0; shift -= 8) bytes += static_cast<char>(value >> shift);
  return bytes;
}

// LEB128: seven bits a byte from the lowest, and the top bit set in all bytes but the last.
inline std::string varint(uint64_t value) {
  std::string bytes;
  for (; value >= 0x80; value >>= 7) bytes += static_cast<char>(value | 0x80);
  return bytes += static_cast<char>(value);
}

inline std::string signed_varint(int64_t value) {
  std::string bytes;
  for (; value < -0x40 || value >= 0x40; value >>= 7) bytes += static_cast<char>(value | 0x80);
  return bytes += static_cast<char>(value & 0x7F);
}

// Ended by zeros: one, or as many as fill a field.
inline std::string text(std::string value, size_t field = 0) {
  value.resize(field ? field : value.size() + 1);
  return value;
}

// zlib's way to ask for each wrapping of a deflated stream.
enum Wrapping { kZlib = MAX_WBITS, kGzip = MAX_WBITS + 16 };

inline std::string deflated(const std::string &plain, Wrapping wrapping) {
  constexpr int kLevel = 4, kMemoryLevel = 8;
  z_stream stream = {};
  if (deflateInit2(&stream, kLevel, Z_DEFLATED, wrapping, kMemoryLevel, Z_DEFAULT_STRATEGY)) {
    throw std::bad_alloc();
  }
  std::string bytes(deflateBound(&stream, plain.size()), '\0');
  stream.next_in = reinterpret_cast<const Bytef *>(plain.data());
  stream.avail_in = plain.size();
  stream.next_out = reinterpret_cast<Bytef *>(bytes.data());
  stream.avail_out = bytes.size();
  deflate(&stream, Z_FINISH);
  bytes.resize(stream.total_out);
  deflateEnd(&stream);
  return bytes;
}

// Deflated if that is shorter. A reader tells which by the lengths.
inline std::string packed(const std::string &plain) {
  std::string bytes = deflated(plain, kZlib);
  return bytes.size() < plain.size() ? bytes : plain;
}

enum BlockType { kHeader = 0, kWidths = 3, kHierarchy = 4, kChanges = 8 };

// A block's length counts its own eight bytes.
inline std::string block(BlockType type, const std::string &body) {
  return byte(type) + fixed(body.size() + sizeof(uint64_t)) + body;
}

}  // namespace chipbus::fst

#endif
