// Judges when a card asserts DTACK and drives the data bus.
#include "expansion/checker/handshake_rules.h"

namespace chipbus {

HandshakeRules::Output::Verdict HandshakeRules::Output::judge(bool asserted, bool asked,
                                                              bool overdue) {
  if (!asserted) {
    *this = {};
    return Verdict::kFine;
  }
  was_asked_ |= asked;
  if (asked || faulted_ || (was_asked_ && !overdue)) return Verdict::kFine;
  faulted_ = true;
  return was_asked_ ? Verdict::kHeld : Verdict::kUnasked;
}

void HandshakeRules::observe(uint64_t half_clock, const CpuPins &cpu, const CardPins &card) {
  if (cpu.as_n != as_n_) {
    as_n_ = cpu.as_n;
    as_moved_ = half_clock;
  }
  const uint64_t elapsed = half_clock - as_moved_;
  const bool claimed = !cpu.as_n && !card.slave_n;
  const bool overdue = cpu.as_n && elapsed >= kReleaseHalfClocks;

  judge_dtack(!card.dtack_n, claimed, !cpu.as_n, overdue);
  judge_data(card.data_oe, claimed && cpu.rw, !cpu.as_n && !cpu.rw, overdue);
  if (claimed && card.dtack_n && elapsed >= 2 * kTimeoutClocks) {
    log_.report_fatal(fault::kDtackMissing, "claims a cycle with SLAVE but gives no DTACK in " +
                                                std::to_string(kTimeoutClocks) + " clocks");
  }
}

void HandshakeRules::judge_dtack(bool asserted, bool claimed, bool in_cycle, bool overdue) {
  const Output::Verdict verdict = dtack_.judge(asserted, claimed, overdue);
  if (verdict == Output::Verdict::kUnasked) {
    log_.report(fault::kDtackUnasked, "asserts DTACK %s",
                in_cycle ? "in a cycle that it has not claimed with SLAVE" : "while AS is negated");
  } else if (verdict == Output::Verdict::kHeld) {
    log_.report(fault::kDtackHeld,
                "still asserts DTACK %u half clocks after AS was negated, when the next cycle may "
                "begin",
                kReleaseHalfClocks);
  }
}

void HandshakeRules::judge_data(bool driven, bool claimed_read, bool writing, bool overdue) {
  const Output::Verdict verdict = data_.judge(driven, claimed_read, overdue || writing);
  if (verdict == Output::Verdict::kFine) return;
  if (writing) {
    log_.report(fault::kBusClash, "drives the data bus against the CPU's write");
  } else if (verdict == Output::Verdict::kUnasked) {
    log_.report(fault::kBusClash, "drives the data bus outside a read that it has claimed");
  } else {
    log_.report(fault::kBusClash, "still drives the data bus %u half clocks after AS was negated",
                kReleaseHalfClocks);
  }
}

}  // namespace chipbus
