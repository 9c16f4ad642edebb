// The calls by which firmware reaches files and disk sectors.
#include <stdlib.h>

#include "machine/host/guest_text.h"
#include "machine/host/state.h"

static uint32_t file_find(CbHost *host, const uint32_t *arguments) {
  CbGuestText path = cb_guest_text(&host->simulation->memory, arguments[0]);
  return cb_folder_find(host->folder, (CbFile)arguments[1], path.text);
}

static uint32_t file_next(CbHost *host, const uint32_t *arguments) {
  return cb_folder_next(host->folder, (CbFile)arguments[0], (CbFile)arguments[1]);
}

static uint32_t file_path(CbHost *host, const uint32_t *arguments) {
  char *path = cb_folder_path(host->folder, (CbFile)arguments[0]);
  uint32_t length = cb_host_show_text(host, path);
  free(path);
  return length;
}

static uint32_t file_name(CbHost *host, const uint32_t *arguments) {
  return cb_host_show_text(host, cb_folder_name(host->folder, (CbFile)arguments[0]));
}

static uint32_t file_bytes(CbHost *host, const uint32_t *arguments) {
  return cb_folder_bytes(host->folder, (CbFile)arguments[0]);
}

static uint32_t file_read(CbHost *host, const uint32_t *arguments) {
  uint32_t length = arguments[1] < HOST_WINDOW_BYTES ? arguments[1] : HOST_WINDOW_BYTES;
  int32_t count =
      cb_folder_read(host->folder, (CbFile)arguments[2], arguments[0], host->window, length);
  host->window_bytes = count > 0 ? count : 0;
  host->bytes_handled += host->window_bytes;
  return count;
}

static uint32_t disk_bytes(CbHost *host, CB_NO_ARGUMENTS) {
  return (uint32_t)cb_floppy_bytes(host->floppy);
}

static uint32_t disk_read(CbHost *host, const uint32_t *arguments) {
  uint32_t count = cb_host_show(host, cb_floppy_sectors(host->floppy),
                                cb_floppy_bytes(host->floppy), arguments[0], arguments[1]);
  if (count) cb_floppy_visit(host->floppy, arguments[0] + count - 1);
  return count;
}

static uint32_t disk_write(CbHost *host, const uint32_t *arguments) {
  uint32_t count = 0;
  while (count < arguments[1] &&
         cb_floppy_store(host->floppy, (size_t)arguments[0] + count,
                         cb_peek8(&host->simulation->memory, arguments[2] + count))) {
    count++;
  }
  host->bytes_handled += count;
  return count;
}

CbHostServer *cb_storage_server(enum HostCall call) {
  switch (call) {
    case HOST_FILE_FIND: return file_find;
    case HOST_FILE_NEXT: return file_next;
    case HOST_FILE_PATH: return file_path;
    case HOST_FILE_NAME: return file_name;
    case HOST_FILE_BYTES: return file_bytes;
    case HOST_FILE_READ: return file_read;
    case HOST_DISK_BYTES: return disk_bytes;
    case HOST_DISK_READ: return disk_read;
    case HOST_DISK_WRITE: return disk_write;
    default: return NULL;
  }
}
