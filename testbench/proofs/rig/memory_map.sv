`default_nettype none

// Says whose each bus cycle is, from the CPU's pins and the Hardware Reference Manual's memory map
// (appendix D). It follows the autoconfig writes (appendix K) to know where the card is.
module memory_map (
  input  logic                 cpu_clk_i,
  input  logic                 slot_clk_i,
  input  logic                 rst_ni,
  input  proof_pkg::machine_t  machine_i,
  input  logic [2:0]           size_i,     // of the card: 64K << size_i
  input  logic                 overlay_i,
  input  proof_pkg::cpu_pins_t cpu_i,
  input  logic [3:0]           state_i,
  output proof_pkg::cycle_t    cycle_o,
  output logic                 mapped_o,
  output logic                 shut_up_o,
  output logic [7:0]           base_o      // A23-A16
);
  logic [24:0] addr, fast_start, fast_end, slow_end;
  assign addr       = 25'(cpu_i.addr);
  assign fast_start = 25'({base_o, 16'h0});
  assign fast_end   = fast_start + (25'h10000 << size_i);
  assign slow_end   = 25'hc00000 + 25'({machine_i.slow_banks, 18'h0});

  // Software puts the card inside the space that is set aside for it.
  always_comb if (mapped_o) assume (fast_start >= 25'h200000 && fast_end <= 25'ha00000);

  logic [5:0] age_q;
  logic       sampled_q, overlaid_q, in_chain_q;  // the last two are as the cycle found them
  always_ff @($global_clock) begin
    age_q <= cpu_i.as_n ? '0 : age_q + 6'(age_q != '1);
    if (cpu_i.as_n) in_chain_q <= !mapped_o && !shut_up_o;
  end
  always_ff @(posedge slot_clk_i) begin
    sampled_q <= !cpu_i.as_n;
    if (!sampled_q) overlaid_q <= overlay_i;
  end

  logic [2:0] target;
  always_comb
    if (addr < 25'h080000 && overlaid_q)                      target = proof_pkg::ToOther;
    else if (addr < 25'h200000)                               target = proof_pkg::ToChipRam;
    else if (mapped_o && addr >= fast_start && addr < fast_end) target = proof_pkg::ToFastRam;
    else if (addr < 25'ha00000)                               target = proof_pkg::ToOther;
    else if (addr < 25'hc00000)                               target = proof_pkg::ToCia;
    else if (addr < slow_end)                                 target = proof_pkg::ToSlowRam;
    else if (addr >= 25'hdc0000 && addr < 25'hde0000)         target = proof_pkg::ToOther;
    else if (addr < 25'he00000)                               target = proof_pkg::ToRegister;
    else if (addr[23:16] == 8'he8 && in_chain_q)              target = proof_pkg::ToAutoconfig;
    else                                                      target = proof_pkg::ToOther;

  always_ff @(posedge cpu_clk_i or negedge rst_ni)
    if (!rst_ni) {mapped_o, shut_up_o, base_o} <= '0;
    else if (target == proof_pkg::ToAutoconfig && !cpu_i.rw && !cpu_i.uds_n)
      case (addr[7:0])
        8'h48:   {mapped_o, base_o[7:4]} <= {1'b1, cpu_i.data[15:12]};
        8'h4a:   base_o[3:0] <= cpu_i.data[15:12];
        8'h4c:   shut_up_o <= 1'b1;
        default: ;
      endcase

  assign cycle_o.state       = state_i;
  assign cycle_o.target      = target;
  assign cycle_o.on_chip_bus = target <= proof_pkg::ToRegister;
  assign cycle_o.on_card     = target == proof_pkg::ToFastRam || target == proof_pkg::ToAutoconfig;
  assign cycle_o.age         = age_q;
  assign cycle_o.sampled     = sampled_q;

  always_comb if (rst_ni) begin
    if (!cpu_i.as_n && !mapped_o && !shut_up_o) LemmaCardIsInTheChain: assert (in_chain_q);
    if (!cpu_i.as_n && in_chain_q && (mapped_o || shut_up_o))
      LemmaOnlyThisWriteConfigures: assert (
        target == proof_pkg::ToAutoconfig && !cpu_i.rw && !cpu_i.uds_n &&
        addr[7:0] == (mapped_o ? 8'h48 : 8'h4c));
    LemmaMappedOrShutUp: assert (!(mapped_o && shut_up_o));
  end
endmodule
