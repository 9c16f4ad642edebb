// Encodes a track's sectors as trackdisk.device writes them.
#ifndef CHIPBUS_HOST_MFM_H
#define CHIPBUS_HOST_MFM_H

#include <stddef.h>
#include <stdint.h>

// The words in one turn of the disk.
size_t cb_mfm_track_words(unsigned sectors);
// The sectors in order from word 0, and then the gap. `track` is twice the cylinder, plus the head.
void cb_mfm_encode_track(uint16_t *words, unsigned track, const uint8_t *data, unsigned sectors);

#endif
