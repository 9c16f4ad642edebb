// Calls a library function from C, with each argument in its register.
#ifndef INLINE_CALL_H
#define INLINE_CALL_H

#include <exec/types.h>

// A stub leaves no trace in a backtrace: reports name the line that called it.
#define LIBRARY_STUB static inline __attribute__((always_inline, artificial))

// LIBRARY_CALL(SysBase, _LVOAllocMem, d0, size, d1, flags) gives d0 as a ULONG. It takes up to five
// pairs of a register and a value. A value must not itself call a function.
#define LIBRARY_CALL(base, ...)                                                                 \
  LIBRARY_PICK(__VA_ARGS__, LIBRARY_CALL5, , LIBRARY_CALL4, , LIBRARY_CALL3, , LIBRARY_CALL2, , \
               LIBRARY_CALL1, , LIBRARY_CALL0, )                                                \
  (base, __VA_ARGS__)
#define LIBRARY_PICK(offset, r1, v1, r2, v2, r3, v3, r4, v4, r5, v5, choice, ...) choice

#define LIBRARY_CALL0(base, offset) LIBRARY_JSR(base, offset, )
#define LIBRARY_CALL1(base, offset, r1, v1) \
  LIBRARY_JSR(base, offset, LIBRARY_IN(r1, v1), "r"(in_##r1))
#define LIBRARY_CALL2(base, offset, r1, v1, r2, v2) \
  LIBRARY_JSR(base, offset, LIBRARY_IN(r1, v1) LIBRARY_IN(r2, v2), "r"(in_##r1), "r"(in_##r2))
#define LIBRARY_CALL3(base, offset, r1, v1, r2, v2, r3, v3)                           \
  LIBRARY_JSR(base, offset, LIBRARY_IN(r1, v1) LIBRARY_IN(r2, v2) LIBRARY_IN(r3, v3), \
              "r"(in_##r1), "r"(in_##r2), "r"(in_##r3))
#define LIBRARY_CALL4(base, offset, r1, v1, r2, v2, r3, v3, r4, v4)                        \
  LIBRARY_JSR(base, offset,                                                                \
              LIBRARY_IN(r1, v1) LIBRARY_IN(r2, v2) LIBRARY_IN(r3, v3) LIBRARY_IN(r4, v4), \
              "r"(in_##r1), "r"(in_##r2), "r"(in_##r3), "r"(in_##r4))
#define LIBRARY_CALL5(base, offset, r1, v1, r2, v2, r3, v3, r4, v4, r5, v5)               \
  LIBRARY_JSR(base, offset,                                                               \
              LIBRARY_IN(r1, v1) LIBRARY_IN(r2, v2) LIBRARY_IN(r3, v3) LIBRARY_IN(r4, v4) \
                  LIBRARY_IN(r5, v5),                                                     \
              "r"(in_##r1), "r"(in_##r2), "r"(in_##r3), "r"(in_##r4), "r"(in_##r5))

#define LIBRARY_IN(name, value) register ULONG in_##name __asm__(#name) = (ULONG)(value);

// The base travels in d6 because a6 is this compiler's frame pointer, which it may not give up.
#define LIBRARY_JSR(base, offset, arguments, ...)                             \
  __extension__({                                                             \
    LIBRARY_IN(d6, base)                                                      \
    arguments register ULONG out_d0 __asm__("d0");                            \
    register ULONG out_d1 __asm__("d1");                                      \
    register ULONG out_a0 __asm__("a0");                                      \
    register ULONG out_a1 __asm__("a1");                                      \
    __asm__ volatile("exg %%d6,%%a6\n\tjsr %c4(%%a6)\n\texg %%d6,%%a6"        \
                     : "=r"(out_d0), "=r"(out_d1), "=r"(out_a0), "=r"(out_a1) \
                     : "i"(offset), "r"(in_d6), ##__VA_ARGS__                 \
                     : "cc", "memory");                                       \
    out_d0;                                                                   \
  })

#endif
