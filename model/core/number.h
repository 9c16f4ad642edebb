// Numbers and sizes as people type and read them.
#ifndef CHIPBUS_CORE_NUMBER_H
#define CHIPBUS_CORE_NUMBER_H

#include <stdbool.h>
#include <stdint.h>

#include "chipbus/api.h"

CB_BEGIN_API

enum { CB_KILOBYTE = 1 << 10, CB_MEGABYTE = 1 << 20 };

// Returned by value, for `printf("%s", cb_count_text(n).text)`.
typedef struct CbNumberText {
  char text[64];
} CbNumberText;

CbNumberText cb_count_text(int64_t count);                // "1,234,567"
CbNumberText cb_real_text(double value);                  // "1,234", "1,234.5", "3.14", "0.00271"
CbNumberText cb_size_text(uint64_t bytes);                // "512K", "1.5M", "1,000 bytes", "0"
CbNumberText cb_fraction_text(double value);              // "1,234.00", "3.14", "0.00271"
CbNumberText cb_plural(int64_t count, const char *noun);  // "1 frame", "1,200 frames"
// "12.5%"; "<0.1%" for a part that is there but would round to nothing.
CbNumberText cb_percent_text(double part, double whole);

// Each takes the whole string or nothing.
bool cb_parse_count(const char *text, uint32_t *count);  // decimal, 0x1F or $1F
bool cb_parse_real(const char *text, double *value);     // finite, and also as a count
bool cb_parse_size(const char *text, uint32_t *bytes);   // "0", "512K", "1.5mb", "524288"

CB_END_API

#endif
