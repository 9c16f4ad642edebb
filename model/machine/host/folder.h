// The program's folder as a read-only Amiga volume, PROGDIR:. Nothing outside it can be named.
#ifndef CHIPBUS_HOST_FOLDER_H
#define CHIPBUS_HOST_FOLDER_H

#include <stdint.h>

typedef struct CbFolder CbFolder;

// A file or folder, numbered from HOST_PROGRAM_FOLDER; the same one always has the same number.
// Wherever these functions return a number, a negative one is minus a dos.library error.
typedef int32_t CbFile;

// `root` is absolute and free of links. NULL gives an empty volume.
CbFolder *cb_folder_create(const char *root);
void cb_folder_free(CbFolder *folder);
// Puts a file, or with HOST_FOLDER_BYTES a folder, in a volume that has no root. The contents must
// outlive it, and one parent's entries must be added in a row.
CbFile cb_folder_add(CbFolder *folder, CbFile parent, const char *name, const void *contents,
                     int32_t bytes);

// Follows an Amiga path: letter case is ignored, a colon ends the volume's name, and each slash
// with no name before it goes up.
CbFile cb_folder_find(CbFolder *folder, CbFile start, const char *path);
// Lists a folder in the order of its names. `previous` is the folder itself at first.
CbFile cb_folder_next(CbFolder *folder, CbFile parent, CbFile previous);
// Goes through the entries of this name in all folders visited so far, from 0 until it gives 0.
CbFile cb_folder_next_named(const CbFolder *folder, const char *name, CbFile previous);
// "PROGDIR:data/level1", for the caller to free.
char *cb_folder_path(const CbFolder *folder, CbFile file);
const char *cb_folder_name(const CbFolder *folder, CbFile file);
int32_t cb_folder_bytes(const CbFolder *folder, CbFile file);  // or HOST_FOLDER_BYTES
int32_t cb_folder_read(const CbFolder *folder, CbFile file, uint32_t offset, uint8_t *bytes,
                       uint32_t length);

#endif
