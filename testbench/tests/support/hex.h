// Numbers as chipbus writes them in hex, for comparing with its output and for messages.
#ifndef CHIPBUS_TESTS_SUPPORT_HEX_H
#define CHIPBUS_TESTS_SUPPORT_HEX_H

#include <cinttypes>
#include <cstdio>
#include <string>

namespace chipbus {

inline std::string hex(uint64_t value, int digits = 1) {
  char text[sizeof "FFFFFFFFFFFFFFFF"];
  std::snprintf(text, sizeof text, "%0*" PRIX64, digits, value);
  return text;
}

inline std::string dollar_hex(uint64_t value, int digits = 1) { return "$" + hex(value, digits); }

}  // namespace chipbus

#endif
