// The calls by which firmware reports something, which the host passes on to its listeners.
#include "core/alloc.h"
#include "machine/amiga/exec.h"
#include "machine/host/guest_text.h"
#include "machine/host/state.h"

static CbGuestText text_at(const CbHost *host, uint32_t address) {
  return cb_guest_text(&host->simulation->memory, address);
}

// Steps back from a return address to the JSR or BSR before it. Library calls use the first form.
static uint32_t calling_instruction(const CbHost *host, uint32_t return_address) {
  static const struct {
    uint16_t mask, opcode, bytes;
  } forms[] = {
      {0xFFF8, 0x4EA8, 4},  // jsr d16(An)
      {0xFFFF, 0x4EB9, 6},  // jsr absolute
      {0xFFF0, 0x4EB0, 4},  // jsr indexed, short absolute or relative to the PC
      {0xFFFF, 0x6100, 4},  // bsr.w
  };
  for (size_t i = 0; i < CB_COUNT_OF(forms); i++) {
    uint32_t address = return_address - forms[i].bytes;
    uint16_t opcode = cb_peek16(&host->simulation->memory, address);
    if ((opcode & forms[i].mask) == forms[i].opcode) return address;
  }
  return return_address - sizeof(uint16_t);
}

static uint32_t program_start(CbHost *host, const uint32_t *arguments) {
  if (!host->program) return 0;
  CbProgramStart start = {cb_program_format(host->program), arguments[0], arguments[1],
                          arguments[2], false};
  CB_TELL(host, program_started, &start)
  return 0;
}

static uint32_t program_return(CbHost *host, const uint32_t *arguments) {
  if (host->returned) return 0;
  host->returned = true;
  host->return_code = (int32_t)arguments[0];
  CB_TELL(host, program_returned, host->return_code)
  return 0;
}

static uint32_t exit_run(CbHost *host, const uint32_t *arguments) {
  program_return(host, arguments);
  cb_host_end(host, CB_HOST_EXITED);
  return 0;
}

static uint32_t alert(CbHost *host, const uint32_t *arguments) {
  CB_TELL(host, alert, arguments[0], calling_instruction(host, arguments[1]))
  if (arguments[0] & CB_ALERT_DEAD_END) cb_host_end(host, CB_HOST_CRASHED);
  return 0;
}

static uint32_t exception(CbHost *host, const uint32_t *arguments) {
  CbException details = {
      .vector = (uint8_t)arguments[0], .pc = arguments[1], .address = arguments[2]};
  CB_TELL(host, unhandled_exception, &details)
  cb_host_end(host, CB_HOST_CRASHED);
  return 0;
}

static uint32_t unsupported(CbHost *host, const uint32_t *arguments) {
  CbGuestText library = text_at(host, arguments[0]);
  CB_TELL(host, unsupported_call, library.text, (int32_t)arguments[1],
          calling_instruction(host, arguments[2]))
  cb_host_end(host, CB_HOST_CRASHED);
  return 0;
}

static uint32_t library_refused(CbHost *host, const uint32_t *arguments) {
  CbGuestText name = text_at(host, arguments[0]);
  CB_TELL(host, library_refused, name.text, arguments[1], calling_instruction(host, arguments[2]))
  return 0;
}

static uint32_t print(CbHost *host, const uint32_t *arguments) {
  CbGuestText text = cb_guest_format(&host->simulation->memory, arguments[0], arguments[1]);
  CB_TELL(host, output, text.text, text.length)
  return (uint32_t)text.length;
}

static uint32_t measure(CbHost *host, const uint32_t *arguments) {
  CbGuestText table = text_at(host, arguments[0]);
  CbGuestText row = text_at(host, arguments[1]);
  CbGuestText column = text_at(host, arguments[2]);
  uint32_t divisor = arguments[4];
  double value = divisor ? (int32_t)arguments[3] / (double)divisor : 0;
  CbMeasurement measurement = {table.text, row.text, column.text, value, divisor == 1};
  CB_TELL(host, measurement, &measurement)
  return 0;
}

CbHostServer *cb_event_server(enum HostCall call) {
  switch (call) {
    case HOST_EXIT: return exit_run;
    case HOST_PROGRAM_START: return program_start;
    case HOST_PROGRAM_RETURN: return program_return;
    case HOST_ALERT: return alert;
    case HOST_EXCEPTION: return exception;
    case HOST_UNSUPPORTED: return unsupported;
    case HOST_LIBRARY_REFUSED: return library_refused;
    case HOST_PRINT: return print;
    case HOST_MEASURE: return measure;
    default: return NULL;
  }
}
