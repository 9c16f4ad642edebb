// What a program asks of the system or the machine and does not get. These are the causes of what
// goes wrong next, and of runs that check nothing.
#include <stdlib.h>

#include "core/text.h"
#include "machine/host/call_names.h"
#include "monitor/checks/checks.h"

static const CbKinds CRASHES = CB_KINDS(NULL_ACCESS) | CB_KINDS(WILD_JUMP) |
                               CB_KINDS(CPU_EXCEPTION) | CB_KINDS(ALERT) | CB_KINDS(TIME_LIMIT);
static const CbKinds STRAYS =
    CB_KINDS(HEAP_OVERRUN) | CB_KINDS(DMA_OVERRUN) | CB_KINDS(DMA_OUTSIDE_CHIP);

static CbBacktrace backtrace_of_call(const CbFacts *facts, uint32_t caller) {
  CbBacktrace whole = cb_backtrace(facts, 0);
  return cb_backtrace_from(&whole, caller);
}

void cb_check_refusal(CbJudge *judge, const char *name, uint32_t version, uint32_t caller) {
  CbBacktrace backtrace = backtrace_of_call(judge->facts, caller);
  char *cause = cb_format("after \"%s\" was refused", name);
  CbEvidence evidence = {
      .kind = CB_KIND_MISSING_LIBRARY,
      .needs_subject = true,
      .variety = cb_text_hash(name),
      .fix = judge->facts->phase.foreign_system
                 ? "put it in a libs or devs folder beside the program"
                 : "run with --os aros: the firmware is not a whole operating system",
      .backtrace = &backtrace,
      .explains = CRASHES,
      .as_cause = cause};
  if (version) {
    cb_raise(judge, &evidence, "asks for \"%s\", version %u, and is refused", name, version);
  } else {  // any will do, or it is a device or a resource
    cb_raise(judge, &evidence, "asks for \"%s\", and is refused", name);
  }
  free(cause);
}

void cb_check_unsupported_call(CbJudge *judge, const char *library, int32_t offset,
                               uint32_t caller) {
  CbBacktrace backtrace = backtrace_of_call(judge->facts, caller);
  const char *name = cb_library_call_name(library, offset);
  CbEvidence evidence = {
      .kind = CB_KIND_UNSUPPORTED_CALL,
      .fix = "run with --os aros, or leave this call out of the build that chipbus runs",
      .backtrace = &backtrace};
  cb_raise(judge, &evidence, "the firmware does not provide %s%soffset %d of %s, called at $%06X",
           name ? name : "", name ? ", " : "", offset, library, caller);
}

// A 68000 ignores the bits of an extension word that scale the index or begin a longer form.
void cb_check_addressing(CbJudge *judge) {
  enum { FULL_FORMAT = 0x0100, SCALE = 0x0600 };
  const CbFacts *facts = judge->facts;
  uint32_t pc = cb_pc(facts);
  unsigned source = cb_op_source_index_offset(cb_cpu(facts)->opcode);
  unsigned destination = cb_op_destination_index_offset(cb_cpu(facts)->opcode);
  uint16_t bits = (source ? cb_peek16(facts->memory, pc + source) : 0) |
                  (destination ? cb_peek16(facts->memory, pc + destination) : 0);
  if (!(bits & (FULL_FORMAT | SCALE)) || !cb_is_programs_code(facts, pc) ||
      !cb_may_hold_code(facts, pc)) {
    return;
  }
  CbBacktrace backtrace = cb_backtrace(facts, pc);
  CbEvidence evidence = {.kind = CB_KIND_NEEDS_68020,
                         .needs_subject = true,
                         .fix = "run with --machine a1200, or build for a plain 68000",
                         .backtrace = &backtrace,
                         .explains = CRASHES | STRAYS | CB_KINDS(USE_AFTER_FREE),
                         .as_cause = "after the 68000 misread an addressing mode of the 68020"};
  cb_raise(judge, &evidence, "uses %s, which a 68020 has and a 68000 misreads",
           bits & FULL_FORMAT ? "an extended addressing mode" : "a scaled index");
}

// Careful programs for older machines write these registers too, but with nothing set.
static const char *aga_feature(const CbWriter *write) {
  enum { FETCH_MODES = 0xC00F, EIGHT_PLANES = 0x0010, COLOUR_BANK = 0xE000 };
  if (write->reg == CB_REG_FMODE && write->data & FETCH_MODES) return "a fetch mode in FMODE";
  if (write->reg == CB_REG_BPLCON0 && write->data & EIGHT_PLANES) return "eight planes in BPLCON0";
  if (write->reg == CB_REG_BPLCON3 && write->data & COLOUR_BANK) return "a colour bank in BPLCON3";
  return NULL;
}

void cb_check_aga_register(CbJudge *judge, const CbWriter *write) {
  const char *feature = aga_feature(write);
  if (!feature || !write->by_program || cb_machine(judge->facts)->agnus == CB_AGNUS_AGA) return;
  if (judge->findings.listed[CB_KIND_NEEDS_AGA][CB_SEVERITY_WARNING]) return;  // once says it all
  CbEvidence evidence = {
      .kind = CB_KIND_NEEDS_AGA,
      .needs_subject = true,
      .fix = "run with --machine a1200, or test for AGA before using it",
      .writer = write,
      .explains = STRAYS,
      .as_cause = "after the program set up an AGA display on an older chip set"};
  cb_raise(judge, &evidence, "selects %s, which only AGA has", feature);
}

// A crash says enough by itself, unless it has been allowed.
void cb_check_empty_run(CbJudge *judge, bool crashed) {
  const CbPhase *phase = &judge->facts->phase;
  CbEvidence evidence = {
      .kind = CB_KIND_NOTHING_CHECKED,
      .fix = "use --watch N, which counts its frames from the first DMA transfer"};
  if (crashed && cb_findings_errors(&judge->findings)) return;
  if (!phase->started) {
    cb_raise(judge, &evidence, "the program had not finished loading, so nothing was checked");
  } else if (phase->refused && (phase->returned || crashed)) {
    evidence.fix = "give it what it asked for";
    cb_raise(judge, &evidence, "the program gave up after a refusal, before any DMA of its own");
  } else if (!phase->returned) {
    if (judge->options->watching) evidence.fix = "if it only needs longer, raise --time-limit";
    cb_raise(judge, &evidence, "the run ended before the program made any DMA transfer of its own");
  }
}
