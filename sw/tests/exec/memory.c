// The allocator through the jump table, with the autodocs' examples.
#include <proto/dos.h>

#include "groups.h"

static int is_zero(const UBYTE *bytes, ULONG size) {
  while (size--)
    if (*bytes++) return 0;
  return 1;
}

static void autodoc_alloc_mem(void) {
  static const ULONG examples[][2] = {{64, 0},
                                      {25, MEMF_CLEAR},
                                      {128, MEMF_CHIP},
                                      {128, MEMF_CHIP | MEMF_CLEAR},
                                      {821, MEMF_CHIP | MEMF_PUBLIC | MEMF_CLEAR}};
  for (size_t i = 0; i < sizeof examples / sizeof *examples; i++) {
    const ULONG size = examples[i][0], flags = examples[i][1], before = AvailMem(MEMF_ANY);
    UBYTE *block = AllocMem(size, flags);
    CHECK(block && (ULONG)block % 8 == 0);
    CHECK(AvailMem(MEMF_ANY) == before - (size + 7) / 8 * 8);
    CHECK((TypeOfMem(block) & flags) == (UWORD)flags);
    CHECK(!(flags & MEMF_CLEAR) || is_zero(block, size));
    memset(block, 0xFF, size);  // for the next example to clear
    FreeMem(block, size);
  }
}

void test_blocks(void) {
  const ULONG before = AvailMem(MEMF_ANY);
  autodoc_alloc_mem();

  UBYTE *top = AllocMem(20, MEMF_CHIP | MEMF_REVERSE);
  CHECK((ULONG)top == SysBase->MaxLocMem - 24);
  CHECK(AllocAbs(4, top - 2) == NULL);
  FreeMem(top, 20);
  CHECK(AllocAbs(4, top - 2) == top - 8);
  FreeMem(top - 2, 4);

  APTR vector = AllocVec(13, MEMF_CLEAR);
  CHECK((ULONG)vector % 8 == 4 && is_zero(vector, 13) && AvailMem(MEMF_ANY) == before - 24);
  FreeVec(vector);
  FreeVec(NULL);

  SetIoErr(0);
  CHECK(AllocMem(0, MEMF_ANY) == NULL && IoErr() == 0);
  CHECK(AllocMem(8, MEMF_CHIP | MEMF_FAST) == NULL && IoErr() == ERROR_NO_FREE_STORE);
  CHECK(AllocMem(0xFFFFFFFC, MEMF_ANY) == NULL && AllocVec(0xFFFFFFFC, MEMF_ANY) == NULL);

  const ULONG largest = AvailMem(MEMF_LARGEST);
  CHECK(AllocMem(largest + 1, MEMF_ANY) == NULL);
  APTR all = AllocMem(largest, MEMF_ANY);
  CHECK(all);
  FreeMem(all, largest);
  CHECK(TypeOfMem((APTR)0xF80000) == 0 && TypeOfMem(&custom) == 0);
  CHECK(AvailMem(MEMF_ANY) == before && SysBase->TDNestCnt == -1);
}

// The example of Allocate's autodoc.
void test_private_heap(void) {
  enum { BLOCKSIZE = 4096 };
  struct MemHeader *header = AllocMem(sizeof *header, MEMF_CLEAR);
  struct MemChunk *chunk = AllocMem(BLOCKSIZE, MEMF_ANY);
  UBYTE *start = (UBYTE *)chunk;
  header->mh_Node.ln_Type = NT_MEMORY;
  header->mh_Lower = header->mh_First = chunk;
  header->mh_Upper = start + BLOCKSIZE;
  header->mh_Free = BLOCKSIZE;
  *chunk = (struct MemChunk){NULL, BLOCKSIZE};

  CHECK(Allocate(header, 20) == start);
  CHECK(Allocate(header, 314) == start + 24);
  CHECK(header->mh_Free == BLOCKSIZE - 24 - 320 && Allocate(header, BLOCKSIZE) == NULL);
  Deallocate(header, start + 24, 160);  // half of the second block
  CHECK((UBYTE *)header->mh_First == start + 24 && header->mh_Free == BLOCKSIZE - 24 - 160);
  Deallocate(header, start + 184, 154);
  Deallocate(header, start, 20);
  CHECK(header->mh_First == chunk && header->mh_Free == BLOCKSIZE);

  FreeMem(header, sizeof *header);
  FreeMem(chunk, BLOCKSIZE);
}

typedef struct ThreeEntries {
  struct Node node;
  UWORD count;
  struct MemEntry entries[3];
} ThreeEntries;

void test_entries(void) {
  ThreeEntries wanted = {
      .count = 3,
      .entries = {{{MEMF_CLEAR}, 2}, {{MEMF_PUBLIC}, 0}, {{MEMF_CHIP | MEMF_CLEAR}, 17}}};
  const ULONG before = AvailMem(MEMF_ANY);
  ThreeEntries *got = (ThreeEntries *)AllocEntry((struct MemList *)&wanted);
  CHECK((LONG)got > 0 && got->count == 3);
  CHECK(AvailMem(MEMF_ANY) == before - (16 + 3 * 8) - 8 - 24);
  CHECK(got->entries[1].me_Addr == NULL && got->entries[2].me_Length == 17);
  CHECK(TypeOfMem(got->entries[2].me_Addr) & MEMF_CHIP && is_zero(got->entries[2].me_Addr, 17));
  FreeEntry((struct MemList *)got);

  wanted.entries[2].me_Length = 0x1000000;
  CHECK((ULONG)AllocEntry((struct MemList *)&wanted) == (0x80000000 | MEMF_CHIP | MEMF_CLEAR));
  CHECK(AvailMem(MEMF_ANY) == before);
}

// AllocVecPooled and FreeVecPooled, as the autodocs of AllocPooled and FreePooled describe them.
static APTR alloc_sized(APTR pool, ULONG size) {
  ULONG *block = AllocPooled(pool, size += sizeof *block);
  if (block) *block++ = size;
  return block;
}

static void free_sized(APTR pool, ULONG *block) { FreePooled(pool, block - 1, block[-1]); }

void test_pools(void) {
  const ULONG before = AvailMem(MEMF_ANY);
  CHECK(CreatePool(MEMF_ANY, 100, 101) == NULL);
  volatile ULONG two = 2;  // dividing calls a helper, which must not spoil the other arguments
  APTR pool = CreatePool(MEMF_CHIP | MEMF_CLEAR, 8192 / two, 4096 / two);
  UBYTE *first = alloc_sized(pool, 60), *second = alloc_sized(pool, 60);
  CHECK(TypeOfMem(first) & MEMF_CHIP && second == first + 64);
  memset(first, 0xFF, 60);
  free_sized(pool, (ULONG *)first);
  CHECK(alloc_sized(pool, 60) == first && is_zero(first, 60));
  CHECK(is_zero(AllocPooled(pool, 5000), 5000));
  DeletePool(pool);
  CHECK(AvailMem(MEMF_ANY) == before);
}

enum { CACHED = 3, CACHED_BYTES = 1000 };
static APTR cache[CACHED];
static int cached;

static LONG drop_one(Hook *hook, void *argument) {
  const struct MemHandlerData *request = argument;
  CHECK(hook->interrupt.is_Node.ln_Pri == 10 && SysBase->TDNestCnt >= 0);
  CHECK(request->memh_RequestSize == CACHED_BYTES + 1 && request->memh_RequestFlags == MEMF_CHIP);
  CHECK(request->memh_Flags == (cached == CACHED ? 0 : MEMHF_RECYCLE));
  FreeMem(cache[--cached], CACHED_BYTES);
  return MEM_TRY_AGAIN;
}

void test_handlers(void) {
  while (cached < CACHED) cache[cached++] = AllocMem(CACHED_BYTES, MEMF_CHIP);
  const ULONG rest_bytes = AvailMem(MEMF_CHIP | MEMF_LARGEST);
  APTR rest = AllocMem(rest_bytes, MEMF_CHIP);
  Hook handler;
  AddMemHandler(hook_init(&handler, 10, drop_one));
  CHECK(AllocMem(CACHED_BYTES + 1, MEMF_CHIP | MEMF_NO_EXPUNGE) == NULL && cached == CACHED);
  APTR block = AllocMem(CACHED_BYTES + 1, MEMF_CHIP);
  CHECK(block == cache[1] && cached == 1);
  RemMemHandler(&handler.interrupt);
  CHECK(AllocMem(CACHED_BYTES + 1, MEMF_CHIP) == NULL && cached == 1);

  FreeMem(block, CACHED_BYTES + 1);
  FreeMem(cache[0], CACHED_BYTES);
  FreeMem(rest, rest_bytes);
}

void test_new_region(void) {
  static UBYTE space[1024] __attribute__((aligned(8)));
  const struct MemHeader *header = (struct MemHeader *)space;
  AddMemList(sizeof space, MEMF_FAST | MEMF_PUBLIC, 50, space, "mine");
  CHECK(SysBase->MemList.lh_Head == &header->mh_Node && header->mh_Node.ln_Type == NT_MEMORY);
  CHECK(header->mh_Lower == space + 32 && header->mh_Upper == space + 1024 &&
        header->mh_Free == 992);
  APTR block = AllocMem(992, MEMF_ANY);
  CHECK(block == space + 32 && TypeOfMem(block) == (MEMF_FAST | MEMF_PUBLIC));
  FreeMem(block, 992);
  Remove((struct Node *)space);
}

// These are real faults, so this group runs with the monitors' checks off.
void test_alerts(void) {
  SetFunction(&SysBase->LibNode, _LVOAlert, record_alert);
  struct MemChunk *hole = AllocMem(64, MEMF_CHIP);
  FreeMem(hole, 32);
  FreeMem(hole, 32);
  CHECK(last_alert == 0x01000009);
  FreeMem((APTR)0xF80000, 8);
  CHECK(last_alert == 0x0100000F);
  hole->mc_Next = hole;
  AvailMem(MEMF_CHIP | MEMF_LARGEST);
  CHECK(last_alert == 0x0100000C);
  CHECK(AllocMem(64, MEMF_CHIP) == NULL && last_alert == 0x81000005);

  struct SignalSemaphore semaphore;
  InitSemaphore(&semaphore);
  ReleaseSemaphore(&semaphore);
  CHECK(last_alert == 0x01000008);
}
