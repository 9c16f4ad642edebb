#include "core/number.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Beyond these, a number is shown to three significant digits.
static const double smallest_plain = 0.1, largest_plain = 1e15;

// Copies a decimal number, with commas between the thousands of its whole part.
static CbNumberText grouped(const char *number) {
  CbNumberText result = {{0}};
  char *to = result.text;
  if (*number == '-') *to++ = *number++;
  for (size_t digits = strspn(number, "0123456789"); *number; number++) {
    *to++ = *number;
    if (digits > 0 && --digits > 0 && digits % 3 == 0) *to++ = ',';
  }
  return result;
}

CbNumberText cb_count_text(int64_t count) {
  char plain[24];
  snprintf(plain, sizeof plain, "%" PRId64, count);
  return grouped(plain);
}

CbNumberText cb_real_text(double value) {
  double size = fabs(value);
  char plain[24];
  if (size >= largest_plain || size < smallest_plain) {
    snprintf(plain, sizeof plain, "%.3g", value);
  } else {
    snprintf(plain, sizeof plain, "%.*f", value == floor(value) ? 0 : size < 100 ? 2 : 1, value);
  }
  return grouped(plain);
}

CbNumberText cb_fraction_text(double value) {
  if (value != 0 && (fabs(value) < smallest_plain || fabs(value) >= largest_plain)) {
    return cb_real_text(value);
  }
  char plain[24];
  snprintf(plain, sizeof plain, "%.2f", value);
  return grouped(plain);
}

CbNumberText cb_plural(int64_t count, const char *noun) {
  CbNumberText result = cb_count_text(count);
  size_t used = strlen(result.text);
  snprintf(result.text + used, sizeof result.text - used, " %s%s", noun, count == 1 ? "" : "s");
  return result;
}

CbNumberText cb_size_text(uint64_t bytes) {
  CbNumberText result = {"0"};
  if (bytes >= CB_MEGABYTE && bytes % (CB_MEGABYTE / 4) == 0) {
    snprintf(result.text, sizeof result.text, "%.10gM", (double)bytes / CB_MEGABYTE);
  } else if (bytes % CB_KILOBYTE != 0) {
    result = cb_plural((int64_t)bytes, "byte");
  } else if (bytes > 0) {
    snprintf(result.text, sizeof result.text, "%" PRIu64 "K", bytes / CB_KILOBYTE);
  }
  return result;
}

CbNumberText cb_percent_text(double part, double whole) {
  CbNumberText result = {"<0.1%"};
  double percent = whole > 0 ? 100 * part / whole : 0;
  if (percent <= 0 || percent >= 0.05) snprintf(result.text, sizeof result.text, "%.1f%%", percent);
  return result;
}

bool cb_parse_count(const char *text, uint32_t *count) {
  size_t prefix = *text == '$' ? 1 : strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
  const char *digits = text + prefix;
  if (!*digits || digits[strspn(digits, prefix ? "0123456789abcdefABCDEF" : "0123456789")]) {
    return false;
  }
  unsigned long long value = strtoull(digits, NULL, prefix ? 16 : 10);
  if (value > UINT32_MAX) return false;
  *count = (uint32_t)value;
  return true;
}

bool cb_parse_real(const char *text, double *value) {
  uint32_t count;
  if (cb_parse_count(text, &count)) {
    *value = count;
    return true;
  }
  char *end;
  *value = strtod(text, &end);
  return end != text && !*end && isfinite(*value);
}

// "", "B", "K", "KB", "KiB" and the same for M and G; for anything else, not a number.
static double unit_bytes(const char *unit) {
  static const char prefixes[] = "KMG";
  if (!*unit || strcasecmp(unit, "B") == 0) return 1;
  const char *prefix = strchr(prefixes, toupper((unsigned char)*unit++));
  bool known = prefix && (!*unit || strcasecmp(unit, "B") == 0 || strcasecmp(unit, "iB") == 0);
  return known ? pow(CB_KILOBYTE, (double)(prefix - prefixes + 1)) : NAN;
}

bool cb_parse_size(const char *text, uint32_t *bytes) {
  if (cb_parse_count(text, bytes)) return true;
  if (!isdigit((unsigned char)*text)) return false;
  char *unit;
  double number = strtod(text, &unit);
  double size = number * unit_bytes(unit + strspn(unit, " "));
  if (!(size <= UINT32_MAX) || size != floor(size)) return false;
  *bytes = (uint32_t)size;
  return true;
}
