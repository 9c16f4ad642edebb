# Reads Yosys's dumps of the ports of two modules, `quick` and then `plain`, whose registers have been
# turned into ports: NAME.Q, NAME.D and NAME.CLK. Writes, for a rig to build on:
#
#   state_t, inputs_t, outputs_t   in the package `of`, with a field for each register or port
#   quick_step, plain_step         one edge, as a function; a register whose clock is low holds
#   same_state                     has a wire `differs.NAME` for each register of `plain`
FNR == 1 { design = design == "" ? "quick" : "plain" }

$1 == "wire" {
  width = $2 == "width" ? $3 : 1
  port = substr($NF, 2)
  name = port
  pin = sub(/[^.]*\.(Q|D|CLK|ARST)$/, "&", name) ? name : ""
  sub(/.*\./, "", pin)
  sub(/\$a?dff\.[A-Z]+$/, "", name)
  gsub(/[^A-Za-z0-9]+/, "_", name)
  field = sprintf("    logic [%d:0] %s;\n", width - 1, name)

  if (pin == "") {
    kind = $0 ~ / input / ? "inputs" : "outputs"
    if (design == "quick") fields[kind] = fields[kind] field
    has[design, name] = 1
    if (kind == "outputs" && design == "quick") outputs[name] = 1
    connect(port, (kind == "inputs" ? "in." : "out.") name)
  } else if (pin == "Q") {
    if (design == "quick") fields["state"] = fields["state"] field
    has[design, name] = registers[name] = 1
    connect(port, "state." name)
    text = "  wire [" width - 1 ":0] @_D;\n  wire @_CLK;\n  assign next.@ = @_CLK ? @_D : state.@;\n"
    gsub(/@/, name, text)
    body[design] = body[design] text
  } else if (pin != "ARST") {
    connect(port, name "_" pin)
  }
}

function connect(port, to) {
  ports[design] = ports[design] (ports[design] == "" ? "" : ",\n") "    .\\" port " (" to ")"
}

function step(design, name) {
  print "module " design "_step (input of::state_t state, input of::inputs_t in,"
  print "                   output of::state_t next, output of::outputs_t out);"
  printf "%s", body[design]
  for (name in registers) if (!has[design, name]) print "  assign next." name " = '0;"
  for (name in outputs) if (!has[design, name]) print "  assign out." name " = '0;"
  print "  " design " logic_alone (\n" ports[design] "\n  );\nendmodule"
}

END {
  print "`default_nettype none\npackage of;"
  for (kind in fields) print "  typedef struct packed {\n" fields[kind] "  } " kind "_t;"
  print "endpackage"
  step("quick")
  step("plain")
  print "module same_state (input of::state_t a, input of::state_t b,"
  print "                   input logic judged, output logic same);"
  for (name in registers) {
    if (!has["plain", name]) continue
    print "  (* rule *) wire \\differs." name " = judged && a." name " != b." name ";"
    all = all " && a." name " == b." name
  }
  print "  assign same = 1'b1" all ";\nendmodule"
}
