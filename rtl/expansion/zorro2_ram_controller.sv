`default_nettype none

// The logic of a Zorro II card with static RAM. It sees only the 68000's pins, so nothing that
// Agnus does can delay it.
//   1. SLAVE follows AS for as long as the address is the card's.
//   2. DTACK makes every such cycle last 4 + wait_states_i clocks.
//   3. A write is stored on the first rising edge after its data strobes.
//   4. Negating AS clears the cycle's state at once, so the card needs no clock between cycles.
module zorro2_ram_controller (
  input  logic        clk_i,          // the 7 MHz CPU clock
  input  logic        rst_ni,
  output logic        clk_req_o,      // while this is low, the clock may be gated off

  // Jumpers
  input  logic [2:0]  size_i,         // 64K << size_i
  input  logic [3:0]  wait_states_i,

  // The expansion port. The RAM takes its write data straight from the bus.
  input  logic [23:1] addr_i,
  input  logic [3:0]  nibble_i,       // D15-D12
  output logic [15:0] data_o,
  output logic        data_oe_o,
  input  logic        as_ni,
  input  logic        uds_ni,
  input  logic        lds_ni,
  input  logic        rw_i,
  output logic        dtack_no,
  output logic        slave_no,
  input  logic        cfgin_ni,
  output logic        cfgout_no,

  // The RAM
  output logic        ram_sel_o,
  output logic [22:1] ram_addr_o,
  input  logic [15:0] ram_rdata_i,
  output logic [1:0]  ram_we_o        // upper and lower byte, taken on the rising edge
);
  logic [4:0] clocks_q;  // rising edges since AS, until DTACK
  logic       stored_q;
  logic [3:0] config_nibble;
  logic       config_sel, selected, strobed, ready, waiting, storing;

  zorro2_autoconfig u_autoconfig (
    .clk_i, .rst_ni, .size_i, .addr_i, .nibble_i, .as_ni, .uds_ni, .rw_i, .cfgin_ni, .cfgout_no,
    .ram_sel_o, .ram_addr_o,
    .nibble_o    (config_nibble),
    .config_sel_o(config_sel)
  );

  assign selected = config_sel || ram_sel_o;
  assign strobed  = !uds_ni || !lds_ni;
  // One rising edge lies between AS and the 68000's first look at DTACK.
  assign ready    = wait_states_i == '0 || clocks_q > 5'(wait_states_i);
  assign waiting  = selected && !ready;
  assign storing  = selected && !rw_i && strobed && !stored_q;

  assign clk_req_o = !rst_ni || waiting || storing || (config_sel && !rw_i);
  assign slave_no  = !selected;
  assign dtack_no  = !(selected && ready);
  assign data_oe_o = selected && rw_i && strobed;
  assign data_o    = config_sel ? {config_nibble, 12'hFFF} : ram_rdata_i;
  assign ram_we_o  = storing && ram_sel_o ? ~{uds_ni, lds_ni} : 2'b00;

  always_ff @(posedge clk_i or posedge as_ni)
    if (as_ni) begin
      clocks_q <= '0;
      stored_q <= 1'b0;
    end else begin
      if (waiting) clocks_q <= clocks_q + 5'd1;
      if (storing) stored_q <= 1'b1;
    end
endmodule
