#include "guard/guard.h"

// Makes the changes to the free lists that the call with this result has brought about.
static ULONG settle(ULONG result) {
  for (struct MemHeader *region; (region = pointer_to(host_call0(HOST_GUARD_NEXT_CHANGE)));) {
    const ULONG start = host_call0(HOST_GUARD_CHANGE_START);
    const LONG bytes = host_call0(HOST_GUARD_CHANGE_BYTES);
    if (bytes > 0)
      exec_deallocate(region, pointer_to(start), bytes);
    else
      region_take_span(region, (Span){start, start - bytes});
  }
  return result;
}

enum HostGuardExtent guard_extent(void) { return host_call0(HOST_GUARD_EXTENT); }

APTR guard_take(struct MemHeader *region, ULONG size, ULONG flags) {
  return pointer_to(settle(
      host_call3(HOST_GUARD_TAKE, address_of(region), round_up(size), flags & MEMF_REVERSE)));
}

APTR guard_take_span(struct MemHeader *region, Span span) {
  if (span.start < address_of(region->mh_Lower) || span.end > address_of(region->mh_Upper))
    return NULL;
  return pointer_to(
      settle(host_call3(HOST_GUARD_TAKE_AT, address_of(region), span.start, span.end)));
}

void guard_free(struct ExecBase *exec, APTR block, ULONG size) {
  if (!block || size == 0) return;
  struct MemHeader *region = region_find(&exec->MemList, block);
  const Span span = span_of(block, size);
  if (!region || span.end > address_of(region->mh_Upper))
    memory_alert(AN_BadFreeAddr);
  else if (!settle(host_call3(HOST_GUARD_RELEASE, address_of(region), span.start, span.end)))
    memory_alert(AN_FreeTwice);
}

ULONG guard_available(struct MemHeader *region, ULONG flags) {
  return settle(host_call2(HOST_GUARD_AVAILABLE, address_of(region), flags & MEMF_LARGEST));
}

APTR guard_join_pool(Pool *pool, APTR block) {
  host_call2(HOST_GUARD_JOIN_POOL, address_of(block), address_of(pool));
  return block;
}

void guard_empty_pool(Pool *pool) { settle(host_call1(HOST_GUARD_RELEASE_POOL, address_of(pool))); }
