// The exception vectors lie where a null pointer points.
#include "monitor/excuses/idioms.h"
#include "monitor/facts/facts.h"

static bool is_absolute(const CbAccess *access) { return access->operand.mode == CB_MODE_ABSOLUTE; }

static bool is_whole_vectors(const CbAccess *access) {
  return access->address >= CB_FIRST_FAULT_VECTOR && access->address < CB_TRAP_VECTORS_END &&
         access->address % CB_VECTOR_BYTES == 0 && access->bytes % CB_VECTOR_BYTES == 0;
}

// There is little doubt about a register once an allocation has left a 0 behind.
static bool may_be_failed_result(const CbFacts *facts, const CbAccess *access) {
  return cb_operand_has_register(access->operand) &&
         access->address < facts->allocations.null_reach;
}

// Whole vectors. Through a register that holds 0, that is putting a handler there, reading an
// interrupt's or a trap's, or reading any once in charge. After an allocation has failed, such a
// register is excused only at the interrupts' and the traps'.
CbAnswer cb_is_vector_hook(const CbFacts *facts, const CbEvidence *evidence) {
  const CbAccess *access = evidence->access;
  if (!access || access->address >= CB_TRAP_VECTORS_END) return CB_NO;
  bool is_interrupts = access->address >= CB_FIRST_INTERRUPT_VECTOR;
  if (!is_whole_vectors(access)) return cb_answer(is_interrupts && is_absolute(access));
  if (!is_interrupts && may_be_failed_result(facts, access)) return CB_NO;
  if (!cb_access_has_null_base(access)) return CB_YES;
  // 16(a0) with a0 = 0 is a field of a null structure, or a vector from the vector base.
  bool in_charge = cb_phase_in_charge(&facts->phase);
  if (!access->write) return cb_answer(is_interrupts || in_charge);
  return cb_answer(cb_vectors_holds_handler(facts, access->address) ||
                   (in_charge && (is_interrupts || access->constant)));
}

// Reading one of the lower vectors through such a register, if a handler is then put there.
CbAnswer cb_is_saved_fault_vector(const CbFacts *facts, const CbEvidence *evidence) {
  const CbAccess *access = evidence->access;
  if (!access || access->write || !is_whole_vectors(access) || !cb_access_has_null_base(access)) {
    return CB_NO;
  }
  uint64_t hooked_at = facts->vectors.hooks[access->address / CB_VECTOR_BYTES].instruction;
  return hooked_at > access->instruction ? CB_YES : CB_NOT_YET;
}

// Data from $C0 to $3FF. Below that, an absolute address once the program is in charge, or a
// constant one once it owns the machine.
CbAnswer cb_is_low_variable(const CbFacts *facts, const CbEvidence *evidence) {
  const CbAccess *access = evidence->access;
  if (!access || access->address >= CB_VECTORS_END) return CB_NO;
  if (is_absolute(access) && cb_phase_in_charge(&facts->phase)) return CB_YES;
  if (access->constant && cb_phase_owns_machine(&facts->phase)) return CB_YES;
  return cb_answer(access->address >= CB_TRAP_VECTORS_END && !cb_access_has_null_base(access) &&
                   !may_be_failed_result(facts, access));
}

// A copy of $0 to at least $7F that ends within the table, and putting it back.
// A copy from a null pointer looks the same, so one through a variable needs a purpose: the system
// is stopped, or a vector is set afterwards.
CbAnswer cb_is_vector_table_copy(const CbFacts *facts, const CbEvidence *evidence) {
  const CbAccess *access = evidence->access;
  const CbVectors *vectors = &facts->vectors;
  const CbVectorPass *pass = access && access->pass ? cb_vectors_pass(vectors, access->pass) : NULL;
  if (!pass || may_be_failed_result(facts, access)) return CB_NO;
  if (pass->write && !pass->after_save) return CB_NO;  // it wipes the table
  if (!pass->ended) return CB_NOT_YET;
  if (pass->write || pass->constant || pass->in_charge) return CB_YES;
  return vectors->hooked_in_pass > pass->number ? CB_YES : CB_NOT_YET;
}
