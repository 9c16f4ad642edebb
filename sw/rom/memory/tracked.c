// Blocks whose size Exec keeps for the caller: in the long before the block, or in a MemList.
#include "memory/internal.h"

#define ENTRY_FAILED 0x80000000UL

APTR exec_alloc_vec(struct ExecBase *exec, ULONG size, ULONG flags) {
  if (size == 0) return NULL;
  size = add_capped(size, sizeof(ULONG));
  ULONG *block = exec_alloc_mem(exec, size, flags);
  if (!block) return NULL;
  *block = size;
  return block + 1;
}

void exec_free_vec(struct ExecBase *exec, APTR block) {
  if (!block) return;
  if (address_of(block) & 1) {  // reading the size would trap
    memory_alert(AN_BadFreeAddr);
    return;
  }
  ULONG *size = (ULONG *)block - 1;
  exec_free_mem(exec, size, *size);
}

static ULONG list_bytes(ULONG entries) {
  return offsetof(struct MemList, ml_ME) + entries * sizeof(struct MemEntry);
}

// Not ml_ME[index], which the compiler may take to stay within the one entry declared.
static struct MemEntry *entry_at(const struct MemList *list, ULONG index) {
  return (struct MemEntry *)((const UBYTE *)list + list_bytes(index));
}

static void free_list(struct ExecBase *exec, struct MemList *list, ULONG filled) {
  for (ULONG i = 0; i < filled; i++)
    exec_free_mem(exec, entry_at(list, i)->me_Addr, entry_at(list, i)->me_Length);
  exec_free_mem(exec, list, list_bytes(list->ml_NumEntries));
}

struct MemList *exec_alloc_entry(struct ExecBase *exec, const struct MemList *wanted) {
  const UWORD count = wanted->ml_NumEntries;
  struct MemList *list = exec_alloc_mem(exec, list_bytes(count), MEMF_PUBLIC);
  if (!list) return pointer_to(ENTRY_FAILED | MEMF_PUBLIC);
  list->ml_Node = (struct Node){0};
  list->ml_NumEntries = count;

  for (ULONG i = 0; i < count; i++) {
    const ULONG size = entry_at(wanted, i)->me_Length, flags = entry_at(wanted, i)->me_Reqs;
    APTR block = exec_alloc_mem(exec, size, flags);
    if (!block && size != 0) {
      free_list(exec, list, i);
      return pointer_to(ENTRY_FAILED | flags);
    }
    entry_at(list, i)->me_Addr = block;
    entry_at(list, i)->me_Length = size;
  }
  return list;
}

void exec_free_entry(struct ExecBase *exec, struct MemList *list) {
  if (list) free_list(exec, list, list->ml_NumEntries);
}
