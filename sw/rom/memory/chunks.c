// One region's free list: chunks in address order, each merged with its free neighbours.
//
// The list lies in the free memory itself, where any stray write can reach it. So each walk checks
// that the links rise, which ends it, and checks a chunk's size before relying on it.
#include "memory/internal.h"

// A struct MemChunk whose link is an address, so that it is 8 bytes on a 64-bit host as well.
typedef struct __attribute__((packed, aligned(2))) Chunk {
  ULONG next;
  ULONG bytes;
} Chunk;

// A place in a free list. Either is NULL beyond that end of the list.
typedef struct Cursor {
  Chunk *previous, *chunk;
} Cursor;

#define INLINE static inline __attribute__((always_inline))

INLINE ULONG end_of(const Chunk *chunk) { return address_of(chunk) + chunk->bytes; }

INLINE Cursor first_chunk(const struct MemHeader *region) {
  return (Cursor){NULL, (Chunk *)region->mh_First};
}

INLINE void advance(Cursor *at) { *at = (Cursor){at->chunk, pointer_to(at->chunk->next)}; }

// False at the end of the list, and at a link that must not be followed.
INLINE bool is_readable(Cursor at) { return at.chunk > at.previous && !(address_of(at.chunk) & 1); }

INLINE bool is_sound(const struct MemHeader *region, const Chunk *chunk) {
  return chunk->bytes <= region->mh_Free && end_of(chunk) > address_of(chunk) &&
         (!chunk->next || end_of(chunk) <= chunk->next);
}

static APTR fail_as_corrupt(void) {
  memory_alert(AN_MemCorrupt);
  return NULL;
}

// The result of a walk that found nothing: it should have stopped at the end of the list.
INLINE APTR fail_at(Cursor at) { return at.chunk ? fail_as_corrupt() : NULL; }

INLINE void link_after(struct MemHeader *region, Chunk *previous, ULONG next) {
  if (previous)
    previous->next = next;
  else
    region->mh_First = pointer_to(next);
}

INLINE ULONG make_chunk(Span span, ULONG next) {
  Chunk *chunk = pointer_to(span.start);
  chunk->next = next;
  chunk->bytes = span.end - span.start;
  return span.start;
}

// Takes a span out of the chunk that holds it. What lies on either side stays free.
INLINE APTR carve(struct MemHeader *region, Cursor at, Span span) {
  if (!is_sound(region, at.chunk)) return fail_as_corrupt();
  ULONG next = at.chunk->next;
  if (span.end < end_of(at.chunk)) next = make_chunk((Span){span.end, end_of(at.chunk)}, next);
  if (span.start > address_of(at.chunk))
    make_chunk((Span){address_of(at.chunk), span.start}, next);
  else
    link_after(region, at.previous, next);
  region->mh_Free -= span.end - span.start;
  return pointer_to(span.start);
}

APTR exec_allocate(struct MemHeader *region, ULONG size) {
  size = round_up(size);
  if (size == 0 || size > region->mh_Free) return NULL;
  Cursor at = first_chunk(region);
  for (; is_readable(at); advance(&at)) {
    if (at.chunk->bytes < size) continue;
    return carve(region, at, (Span){address_of(at.chunk), address_of(at.chunk) + size});
  }
  return fail_at(at);
}

APTR region_take_highest(struct MemHeader *region, ULONG size) {
  size = round_up(size);
  if (size > region->mh_Free) return NULL;
  Cursor at = first_chunk(region), last_fit = {NULL, NULL};
  for (; is_readable(at); advance(&at))
    if (at.chunk->bytes >= size) last_fit = at;
  if (at.chunk || !last_fit.chunk) return fail_at(at);
  return carve(region, last_fit, (Span){end_of(last_fit.chunk) - size, end_of(last_fit.chunk)});
}

APTR region_take_span(struct MemHeader *region, Span span) {
  Cursor at = first_chunk(region);
  for (; is_readable(at) && is_sound(region, at.chunk); advance(&at)) {
    if (address_of(at.chunk) > span.start) return NULL;
    if (end_of(at.chunk) >= span.end) return carve(region, at, span);
  }
  return fail_at(at);
}

// Returns the alert that forbids freeing a span between two chunks, or 0.
INLINE ULONG check_gap(const struct MemHeader *region, Cursor at, Span span) {
  if (at.previous && !is_sound(region, at.previous)) return AN_MemCorrupt;
  if (at.chunk && !(is_readable(at) && is_sound(region, at.chunk))) return AN_MemCorrupt;
  if (at.previous && end_of(at.previous) > span.start) return AN_FreeTwice;
  if (at.chunk && address_of(at.chunk) < span.end) return AN_FreeTwice;
  return 0;
}

INLINE void release(struct MemHeader *region, Span span) {
  Cursor at = first_chunk(region);
  while (is_readable(at) && address_of(at.chunk) < span.start) advance(&at);
  const ULONG alert = check_gap(region, at, span);
  if (alert) {
    memory_alert(alert);
    return;
  }

  region->mh_Free += span.end - span.start;
  ULONG next = address_of(at.chunk);
  if (next == span.end) {
    span.end = end_of(at.chunk);
    next = at.chunk->next;
  }
  if (at.previous && end_of(at.previous) == span.start)
    make_chunk((Span){address_of(at.previous), span.end}, next);
  else
    link_after(region, at.previous, make_chunk(span, next));
}

// The region's bounds are not checked: freeing outside them is the documented way to enlarge it.
void exec_deallocate(struct MemHeader *region, APTR block, ULONG size) {
  if (!block || size == 0) return;
  const Span span = span_of(block, size);
  if (span.start == 0 || span.end == round_down(UINT32_MAX))
    memory_alert(AN_BadFreeAddr);
  else
    release(region, span);
}

struct MemHeader *region_free_into(void *list, APTR block, ULONG size) {
  if (!block || size == 0) return NULL;
  struct MemHeader *region = region_find(list, block);
  const Span span = span_of(block, size);
  if (!region || span.end > address_of(region->mh_Upper)) {
    memory_alert(AN_BadFreeAddr);
    return NULL;
  }
  release(region, span);
  return region;
}

struct MemHeader *region_format(void *memory, ULONG size) {
  struct MemHeader *region = memory;
  const Span heap = {address_of(memory) + REGION_HEADER_BYTES, address_of(memory) + size};
  region->mh_Node.ln_Type = NT_MEMORY;
  region->mh_Lower = region->mh_First = pointer_to(make_chunk(heap, 0));
  region->mh_Upper = pointer_to(heap.end);
  region->mh_Free = heap.end - heap.start;
  return region;
}

ULONG region_largest_chunk(const struct MemHeader *region) {
  ULONG largest = 0, total = 0;
  Cursor at = first_chunk(region);
  for (; is_readable(at); advance(&at)) {
    const ULONG bytes = at.chunk->bytes;
    if ((address_of(at.chunk) | bytes) & MEM_BLOCKMASK || !is_sound(region, at.chunk)) break;
    if (bytes > largest) largest = bytes;
    total += bytes;
  }
  if (!at.chunk && total == region->mh_Free) return largest;
  memory_alert(AN_MemoryInsane);
  return 0;
}
