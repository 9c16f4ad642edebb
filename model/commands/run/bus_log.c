// A busy frame has 70,000 rows, so they are formatted here and not by printf.
#include "commands/run/bus_log.h"

#include <errno.h>
#include <string.h>

enum { LONGEST_ROW = 64, ADDRESS_DIGITS = 6, DATA_DIGITS = 4 };

static char *put_decimal(char *to, uint32_t value) {
  char *end = to + 1;
  for (uint32_t rest = value / 10; rest; rest /= 10) end++;
  for (char *digit = end; digit > to; value /= 10) *--digit = (char)('0' + value % 10);
  *end = ',';
  return end + 1;
}

static char *put_hex(char *to, uint32_t value, int digits) {
  for (int i = digits; i-- > 0; value >>= 4) to[i] = "0123456789ABCDEF"[value & 0xF];
  return to + digits;
}

void cb_bus_log_begin(CbBusLog *log, FILE *stream) {
  log->stream = stream;
  log->used = stpcpy(log->buffer, "frame,line,slot,owner,address,data\n") - log->buffer;
}

void cb_bus_log_slot(CbBusLog *log, const CbSlot *slot) {
  if (log->used > sizeof log->buffer - LONGEST_ROW) cb_bus_log_flush(log);
  char *to = log->buffer + log->used;
  to = put_decimal(to, slot->frame);
  to = put_decimal(to, slot->line);
  to = put_decimal(to, slot->slot);
  for (const char *name = cb_owner_name(slot->owner); *name; name++) *to++ = *name;
  *to++ = ',';
  if (slot->flags & CB_SLOT_TRANSFER) to = put_hex(to, slot->address, ADDRESS_DIGITS);
  *to++ = ',';
  for (unsigned word = 0; slot->flags & CB_SLOT_TRANSFER && word < cb_slot_words(slot); word++) {
    to = put_hex(to, cb_slot_word(slot, word), DATA_DIGITS);
  }
  *to++ = '\n';
  log->used = to - log->buffer;
}

void cb_bus_log_flush(CbBusLog *log) {
  if (!log->failure && fwrite(log->buffer, 1, log->used, log->stream) != log->used) {
    log->failure = errno;
  }
  log->written += log->used;
  log->used = 0;
}
