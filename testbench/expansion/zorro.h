// Zorro II's addresses and sizes, from appendix K of the Hardware Reference Manual.
#ifndef CHIPBUS_EXPANSION_ZORRO_H
#define CHIPBUS_EXPANSION_ZORRO_H

#include <cstdint>

namespace chipbus::zorro {

constexpr uint32_t kPageBytes = 0x10000;  // the smallest card

// The n for which a card has kPageBytes << n bytes.
inline unsigned size_shift(uint32_t bytes) { return __builtin_ctz(bytes / kPageBytes); }

}  // namespace chipbus::zorro

#endif
