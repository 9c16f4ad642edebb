// Records a simulation's trace. It is shown every clock edge from power-on, and keeps those in the
// window. Time 0 is the first of them, so that a save file can know where to look.
#ifndef CHIPBUS_TRACE_RECORDER_H
#define CHIPBUS_TRACE_RECORDER_H

#include <optional>

#include "trace/bus_signals.h"

namespace chipbus {

class Recorder {
 public:
  explicit Recorder(CbSimulation &simulation) : simulation_(simulation), bus_(simulation) {}
  ~Recorder() { close(); }

  // Adds the inside of a model, before the first edge.
  void add(const std::vector<CardSignal> &signals);

  // Call it after each edge, and then record() if the edge is inside the window.
  CbTracePhase advance(uint64_t half_clock) {
    if (half_clock % kEdgesPerSlot == 0 || stopped_) begin_slot(half_clock);
    return phase_;
  }
  void record(const BusState &state);

 private:
  void begin_slot(uint64_t half_clock);
  // These two leave a failure in the trace's result.
  bool open(uint64_t half_clock);
  void close() noexcept;
  void finish();
  uint64_t time_of(uint64_t half_clock) const;

  CbSimulation &simulation_;
  CbTrace &trace_ = *simulation_.trace;
  BusSignals bus_;
  std::vector<CardSignal> inside_;
  std::optional<Dump> dump_;

  CbTracePhase phase_ = CB_TRACE_WAITING;
  CbTracePlace place_{};
  uint32_t next_frame_ = 0;
  uint64_t origin_ = 0;  // the half clock at time 0
  BusState last_;
  bool stopped_ = false;
};

}  // namespace chipbus

#endif
