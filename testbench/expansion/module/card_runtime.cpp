// Verilator's runtime for card modules. Where the stock one would end the process, this one throws,
// so that $fatal, $finish, a failed assertion or a combinational loop becomes a finding.
#define VL_USER_FATAL
#define VL_USER_FINISH
// Standard output may be carrying a report, so $display goes to standard error.
#define VL_PRINTF(...) fprintf(stderr, __VA_ARGS__)

#include <cstring>
#include <stdexcept>

// NOLINTBEGIN(bugprone-suspicious-include): the macros above must reach these sources
#include "verilated.cpp"
#include "verilated_threads.cpp"
// NOLINTEND(bugprone-suspicious-include)

void vl_fatal(const char *filename, int linenum, const char * /*hier*/, const char *msg) {
  const std::string quoted = std::string("'") + msg + "'";
  if (!filename || !*filename) throw std::runtime_error(quoted);
  const char *slash = std::strrchr(filename, '/');
  throw std::runtime_error(quoted + " at " + (slash ? slash + 1 : filename) + ":" +
                           std::to_string(linenum));
}

void vl_finish(const char *filename, int linenum, const char *hier) {
  vl_fatal(filename, linenum, hier, "Verilog $finish");
}
