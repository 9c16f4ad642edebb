`default_nettype none

// A 2M Zorro II card of DRAM. It uses both clock edges to fit an access into four clocks:
//   S3, falling: RAS, with the row address
//   S4, rising:  the column address, and DTACK
//   S5, falling: CAS, on the lanes whose data strobes are asserted
// A refresh falls due every 108 clocks and takes three. It never breaks into an access, but an
// access that finds one running waits for it, and its DTACK comes late.
module dram_card (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic [23:1] addr_i,
  input  logic [15:0] data_i,
  output logic [15:0] data_o,
  output logic        data_oe_o,
  input  logic        as_ni,
  input  logic        uds_ni,
  input  logic        lds_ni,
  input  logic        rw_i,
  input  logic [2:0]  fc_i,
  output logic        dtack_no,
  output logic        slave_no,
  input  logic        cfgin_ni,
  output logic        cfgout_no
);
  localparam logic [2:0] Size2M        = 3'd5;
  localparam logic [6:0] RefreshClocks = 7'd108;  // 15.2 us: 1024 rows in under 16 ms

  typedef enum logic [1:0] {RefreshIdle, RefreshCas, RefreshRas, RefreshPrecharge} refresh_e;

  refresh_e    refresh_q;
  logic [6:0]  timer_q;
  logic        due_q, row_q, column_q, strobe_q;
  logic        config_sel, ram_sel, ras_n, unused;
  logic [22:1] ram_addr;
  logic [15:0] ram_data;
  logic [3:0]  config_nibble;
  logic [1:0]  cas_n;

  zorro2_autoconfig #(.Product(8'd2)) u_autoconfig (
    .clk_i, .rst_ni, .addr_i, .as_ni, .uds_ni, .rw_i, .cfgin_ni, .cfgout_no,
    .size_i      (Size2M),
    .nibble_i    (data_i[15:12]),
    .nibble_o    (config_nibble),
    .config_sel_o(config_sel),
    .ram_sel_o   (ram_sel),
    .ram_addr_o  (ram_addr)
  );

  // An access starts on a falling edge and a refresh on a rising one, so they never tie.
  always_ff @(negedge clk_i or posedge as_ni)
    if (as_ni) begin
      row_q    <= 1'b0;
      strobe_q <= 1'b0;
    end else begin
      if (ram_sel && refresh_q == RefreshIdle) row_q <= 1'b1;
      strobe_q <= column_q;
    end

  always_ff @(posedge clk_i or posedge as_ni)
    if (as_ni) column_q <= 1'b0;
    else       column_q <= row_q;

  always_ff @(posedge clk_i or negedge rst_ni)
    if (!rst_ni) begin
      refresh_q <= RefreshIdle;
      timer_q   <= RefreshClocks - 7'd1;
      due_q     <= 1'b0;
    end else begin
      timer_q <= (timer_q == '0 ? RefreshClocks : timer_q) - 7'd1;
      due_q   <= timer_q == '0 || (due_q && refresh_q == RefreshIdle);
      unique case (refresh_q)
        RefreshIdle:      if (due_q && !row_q) refresh_q <= RefreshCas;
        RefreshCas:       refresh_q <= RefreshRas;
        RefreshRas:       refresh_q <= RefreshPrecharge;
        RefreshPrecharge: refresh_q <= RefreshIdle;
      endcase
    end

  assign ras_n = !(row_q || refresh_q == RefreshRas);
  always_comb
    if (refresh_q == RefreshCas || refresh_q == RefreshRas) cas_n = 2'b00;
    else if (strobe_q)                                      cas_n = {uds_ni, lds_ni};
    else                                                    cas_n = 2'b11;

  for (genvar lane = 0; lane < 2; lane++) begin : g_lane
    dram_chip u_chip (
      .ras_ni(ras_n),
      .cas_ni(cas_n[lane]),
      .we_ni (rw_i || !row_q),
      .addr_i(column_q ? ram_addr[10:1] : ram_addr[20:11]),
      .data_i(data_i[8*lane+:8]),
      .data_o(ram_data[8*lane+:8])
    );
  end

  assign slave_no  = !(config_sel || ram_sel);
  assign dtack_no  = !(config_sel || column_q);
  assign data_oe_o = !slave_no && rw_i;
  assign data_o    = config_sel ? {config_nibble, 12'hFFF} : ram_data;
  assign unused    = ^{fc_i, ram_addr[22:21]};
endmodule
