// Follows one card through autoconfig, and judges where it answers.
#include "expansion/checker/address_rules.h"

namespace chipbus {

using namespace zorro;

AddressRules::AddressRules(FaultLog &log, const std::optional<CardRange> &fixed)
    : log_(log), fixed_(fixed.has_value()) {
  if (fixed) map(*fixed);
}

void AddressRules::map(const CardRange &range) {
  Board &board = boards_.emplace_back(Board{range, std::nullopt});
  if (range.is_ram) board.memory.emplace(log_, range.base, range.bytes);
}

void AddressRules::observe(const Transfer &transfer) {
  for (Board &board : boards_) {
    if (transfer.address - board.range.base >= board.range.bytes) continue;
    if (board.memory) board.memory->observe(transfer);
    return;
  }
  if (is_config(transfer.address) && !fixed_) {
    observe_config(transfer);
  } else if (transfer.claimed) {
    report_stray(transfer);
  }
}

void AddressRules::report_stray(const Transfer &transfer) {
  const char *cycle = transfer.write ? "write" : "read";
  if (!boards_.empty()) {
    const CardRange &range = boards_.back().range;
    log_.report(fault::kOutOfRange, "claims a %s outside its range, $%06X-$%06X", cycle, range.base,
                range.base + range.bytes - 1);
  } else if (refused_) {
    log_.report(fault::kShutUpIgnored, "claims a %s after it was told to shut up", cycle);
  } else {
    log_.report(fault::kUnconfigured, "claims a %s before it has been given an address", cycle);
  }
}

void AddressRules::observe_config(const Transfer &transfer) {
  if (transfer.cfgout && !finished_) {
    return log_.report(fault::kChainBroken,
                       "asserts CFGOUT after a reset, before it is configured");
  }
  if (!transfer.claimed) return judge_silence(transfer);
  if (!transfer.cfgin && transfer.cfgin_late) {
    return log_.report(fault::kChainBroken,
                       "takes a write meant for the card before it, which asserts CFGOUT without "
                       "waiting for AS to be negated");
  }
  if (!transfer.cfgin) {
    return log_.report(fault::kChainBroken, "answers at $E80000 though CFGIN is negated");
  }
  if (transfer.cfgout) return report_stray(transfer);
  if (!(transfer.lanes & kUpperLane)) return;

  const uint32_t offset = transfer.address - kConfigBase;
  const uint8_t nibble = transfer.data >> 12;
  if (transfer.write) {
    write_register(offset, nibble);
  } else if (offer_.note(offset, nibble)) {
    if (!transfer.driven) {
      return log_.report(fault::kBadDescriptor, "does not drive the data bus for autoconfig");
    }
    judge_descriptor(offset & ~3U);
  }
}

void AddressRules::judge_silence(const Transfer &transfer) {
  if (!transfer.cfgin || transfer.cfgout || transfer.address != kConfigBase) return;
  if (finished_) {
    log_.report(fault::kChainBroken,
                "has left $E80000 without asserting CFGOUT, so no later card can be found");
  } else {
    log_.report(fault::kBadDescriptor, "does not assert SLAVE at $E80000 though CFGIN is asserted");
  }
}

void AddressRules::judge_descriptor(uint32_t reg) {
  const std::optional<uint8_t> read = offer_.get(reg);
  if (!read) return;
  const uint8_t value = *read;
  if (reg == kRegType && (value & kTypeZorro2) != kTypeZorro2) {
    log_.report(fault::kBadDescriptor,
                "gives the type $%02X; Zorro II sets its top two bits, and does not invert it",
                value);
  }
  if (reg == kRegReserved && value != 0) {
    log_.report(fault::kBadDescriptor,
                "gives $%02X in the reserved register, which must be 0 and so read as $FF", value);
  }
  if (reg == kRegManufacturerLow && (value == 0 || value == 0xFF) &&
      offer_.get(kRegManufacturerHigh) == value) {
    log_.report(fault::kBadDescriptor, "gives the manufacturer $%02X%02X, which means no card",
                value, value);
  }
  // A card may answer a shut-up by offering a smaller board, or the next one that it announced.
  if (reg == kRegProduct && refused_ && !refused_->has(kRegType, kTypeChained) &&
      offer_.get(kRegType) == refused_->get(kRegType) && value == refused_->get(kRegProduct)) {
    log_.report(fault::kShutUpIgnored, "offers the same board again after it was told to shut up");
  }
}

void AddressRules::write_register(uint32_t reg, uint8_t nibble) {
  if (reg == kRegBaseLow) {
    base_low_ = nibble;
  } else if (reg == kRegBaseHigh) {
    // Software that never asked for the size leaves the checker to assume the largest.
    const std::optional<uint8_t> type = offer_.get(kRegType);
    map({(nibble << 4 | base_low_) * kPageBytes, type ? declared_bytes(*type) : kLargestBytes,
         offer_.has(kRegType, kTypeMemory)});
    refused_.reset();
    finish_board();
  } else if (reg == kRegShutUp && !offer_.has(kRegFlags, kFlagNoShutUp)) {
    refused_ = offer_;
    finish_board();
  }
}

void AddressRules::finish_board() {
  offer_ = {};
  base_low_ = 0;
  if (++finished_ <= kMaxBoards) return;
  if (boards_.size() > kMaxBoards) boards_.pop_back();  // a stuck card must not exhaust the host
  if (!refused_) {
    log_.report(fault::kChainBroken, "has taken %u base addresses and is still at $E80000",
                kMaxBoards);
  } else {
    log_.report(fault::kShutUpIgnored, "is still at $E80000 after %u boards", kMaxBoards);
  }
}

}  // namespace chipbus
