// Declares `name` as a copy of the signal at `path`, inside an instance below this module. Yosys
// has no hierarchical names, but when it flattens a design it joins a wire marked `hierconn` to the
// signal of the same name. prove.sh fails if a tap finds no signal.
`define TAP(width, name, path) \
  (* hierconn *) wire [width-1:0] path ; \
  wire [width-1:0] name = path ;
