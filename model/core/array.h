// An array that grows. Zero it to begin, and free its items to end.
#ifndef CHIPBUS_CORE_ARRAY_H
#define CHIPBUS_CORE_ARRAY_H

#include "core/alloc.h"

#define CB_ARRAY(type) \
  struct {             \
    type *items;       \
    size_t count;      \
    size_t capacity;   \
  }

// CB_APPEND(array, item). The items may move.
#define CB_APPEND(array, ...)                                                                    \
  do {                                                                                           \
    __typeof__(*(array).items) cb_item = __VA_ARGS__;                                            \
    if ((array).count == (array).capacity) {                                                     \
      (array).capacity = 2 * (array).capacity + 4;                                               \
      (array).items =                                                                            \
          (__typeof__((array).items))cb_resize((array).items, (array).capacity, sizeof cb_item); \
    }                                                                                            \
    (array).items[(array).count++] = cb_item;                                                    \
  } while (0)

#endif
