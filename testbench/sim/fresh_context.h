// A SystemC context elaborates only once, so each run gets a new one.
#ifndef CHIPBUS_SIM_FRESH_CONTEXT_H
#define CHIPBUS_SIM_FRESH_CONTEXT_H

#include <algorithm>
#include <memory>
#include <systemc>
#include <vector>

namespace chipbus {

class FreshContext {
 public:
  FreshContext() { sc_core::sc_curr_simcontext = context_.get(); }
  FreshContext(const FreshContext &) = delete;
  FreshContext &operator=(const FreshContext &) = delete;

  // SystemC 3.0 crashes if it destroys a context in which a thread still waits, as a TLM model's
  // does. Such a context is kept until the process ends.
  ~FreshContext() {
    if (SC_VERSION_MAJOR >= 3 && has_thread(sc_core::sc_get_top_level_objects(context_.get()))) {
      keep(std::move(context_));
    }
    context_.reset();  // while it is still the current one
    sc_core::sc_curr_simcontext = outer_;
  }

 private:
  static void keep(std::unique_ptr<sc_core::sc_simcontext> context) {
    static auto *const kept = new std::vector<std::unique_ptr<sc_core::sc_simcontext>>;
    kept->push_back(std::move(context));
  }

  static bool has_thread(const std::vector<sc_core::sc_object *> &objects) {
    return std::any_of(objects.begin(), objects.end(), [](const sc_core::sc_object *object) {
      const auto *process = dynamic_cast<const sc_core::sc_process_b *>(object);
      return (process && process->proc_kind() != sc_core::SC_METHOD_PROC_) ||
             has_thread(object->get_child_objects());
    });
  }

  sc_core::sc_simcontext *outer_ = sc_core::sc_curr_simcontext;
  std::unique_ptr<sc_core::sc_simcontext> context_ = std::make_unique<sc_core::sc_simcontext>();
};

}  // namespace chipbus

#endif
