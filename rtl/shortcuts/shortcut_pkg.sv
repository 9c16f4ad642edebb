`default_nettype none

// Shortcuts spare a simulator work, and change no result: testbench/proofs/shortcuts/ proves it.
// They exist only where CHIPBUS_SHORTCUTS is defined, and there are three kinds:
//  1. A clock skips the edges that clock_requests.sv does not ask for.
//  2. The counters leap over a rest, in which nothing else would change.
//  3. A block of logic is passed over, by a condition that names `shortcut_pkg::Off`.
// A unit's `busy_o` serves the first two: while it is low, an edge would change nothing there.
package shortcut_pkg;
`ifdef CHIPBUS_SHORTCUTS
  localparam bit Off = 1'b0;
`else
  localparam bit Off = 1'b1;
`endif
endpackage
