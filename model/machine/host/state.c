#include "machine/host/state.h"

#include <string.h>

void cb_host_end(CbHost *host, CbHostState state) {
  host->state = state;
  host->simulation->stop = true;
}

uint32_t cb_host_show(CbHost *host, const void *bytes, size_t size, uint32_t offset,
                      uint32_t length) {
  size_t count = offset < size ? size - offset : 0;
  if (count > length) count = length;
  if (count > HOST_WINDOW_BYTES) count = HOST_WINDOW_BYTES;
  if (count) memcpy(host->window, (const uint8_t *)bytes + offset, count);
  host->bytes_handled += count;
  return host->window_bytes = (uint32_t)count;
}

uint32_t cb_host_show_text(CbHost *host, const char *text) {
  return cb_host_show(host, text, strlen(text), 0, UINT32_MAX);
}
