// Has a section of every kind, with pointers between them. The symbol tests find their lines by the
// comments at the ends.
#include <chipbus/sim.h>
#include <proto/exec.h>

enum { ALIGNMENT = 256, PLANE_BYTES = 4000 };

UWORD __chip sprite[] = {0x1234, 0x5678};  // the sprite
UBYTE __chip_bss plane[PLANE_BYTES];
UWORD *volatile __fast sprite_end = &sprite[2];
volatile UBYTE table[ALIGNMENT] __attribute__((aligned(ALIGNMENT))) = {7};

static inline __attribute__((always_inline)) APTR allocate(ULONG size) {
  return AllocMem(size, MEMF_CHIP);  // the inlined call
}

static const char *memory_of(const volatile void *address) {
  return TypeOfMem((APTR)address) & MEMF_CHIP ? "chip" : "fast";
}

int main(void) {
  FreeMem(allocate(8), 8);  // the direct call
  sim_printf("sprite %s, plane %s, pointer %s, table %s\n", memory_of(sprite), memory_of(plane),
             memory_of(&sprite_end), memory_of(table));
  const volatile UBYTE *volatile where = table;
  sim_printf("%x %d %d %lu\n", sprite_end[-1], plane[PLANE_BYTES - 1], *where,
             (ULONG)where % ALIGNMENT);
  return 0;
}
