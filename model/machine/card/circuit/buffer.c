// A two-way bus buffer, such as a 74245. Enabled, it drives its output even from a floating input.
#include "machine/card/circuit/parts.h"

typedef struct Buffer {
  CbPart part;
  CbContact card, bus, oe_n, outward;
} Buffer;

static void update(CbPart *part) {
  Buffer *buffer = (Buffer *)part;
  const bool on = !cb_sense(&buffer->oe_n), outward = cb_sense(&buffer->outward);
  cb_drive(part, &buffer->bus, cb_sense(&buffer->card), on && outward ? UINT32_MAX : 0);
  cb_drive(part, &buffer->card, cb_sense(&buffer->bus), on && !outward ? UINT32_MAX : 0);
}

void cb_add_buffer(CbPartLine *line) {
  Buffer *buffer = cb_line_part(line, sizeof *buffer, update, false);
  if (!buffer) return;
  cb_line_pin(line, "card", NULL, CB_MAX_PIN_BITS, CB_READS | CB_DRIVES, &buffer->card);
  cb_line_pin(line, "bus", "BUS_D", CB_MAX_PIN_BITS, CB_READS | CB_DRIVES, &buffer->bus);
  cb_line_pin(line, "oe", NULL, 1, CB_READS, &buffer->oe_n);
  cb_line_pin(line, "dir", "BUS_RW", 1, CB_READS, &buffer->outward);
  if (buffer->card.bits != buffer->bus.bits) {
    cb_line_fail(line, "card= has %u bits and bus= has %u", buffer->card.bits, buffer->bus.bits);
  }
}
