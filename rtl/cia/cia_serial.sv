`default_nettype none

// A CIA's serial register. It sends, most significant bit first, at half the rate of timer A's
// underflows: SP changes when CNT falls. It receives a bit each time that CNT rises.
module cia_serial (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             step_i,       // one slot of each E cycle
  input  cia_pkg::access_t access_i,
  input  logic             sending_i,    // CRA's SPMODE bit
  input  logic             underflow_i,  // timer A's
  input  logic             sp_i,         // what other devices leave on the two pins
  input  logic             cnt_i,
  output logic             busy_o,       // it needs the next step even without an access
  output logic [7:0]       data_o,       // SDR
  output logic             sp_o,
  output logic             cnt_o,
  output logic             cnt_rose_o,   // high for one E cycle
  output logic             done_o        // high for one E cycle, when a byte is out or in
);
  logic [7:0] shift_q;
  logic [3:0] edges_q;  // of CNT so far in this byte; it wraps to 0 with the sixteenth
  logic       full_q;   // SDR holds a byte that has not been sent
  logic [6:0] heard_q;
  logic [2:0] heard_count_q;
  logic       cnt_q;
  logic [3:0] sent_q;   // a real 8520 says so four E cycles after the last bit is on SP

  assign sp_o   = shift_q[7];
  assign cnt_o  = !edges_q[0];
  assign busy_o = done_o || cnt_rose_o || cnt_i != cnt_q || sent_q != '0 ||
                  (sending_i ? heard_count_q != '0 : full_q || edges_q != '0 || shift_q != '1);

  always_ff @(posedge clk_i)
    if (step_i || !rst_ni) begin : step
      logic [7:0] shift;
      logic [3:0] edges;
      logic       written, toggles, starts, full, hears, heard_all;

      written = access_i.write && access_i.addr == cia_pkg::Sdr;
      edges   = edges_q;
      toggles = rst_ni && sending_i && underflow_i && (edges != '0 || full_q);
      starts  = toggles && edges == '0;
      full    = written || (full_q && !starts);
      shift   = starts ? data_o : toggles && !edges[0] ? shift_q << 1 : shift_q;

      hears     = rst_ni && !sending_i && cnt_i && !cnt_q;
      heard_all = hears && heard_count_q == '1;
      cnt_q <= cnt_i;
      if (hears) heard_q <= {heard_q[5:0], sp_i};
      heard_count_q <= !rst_ni || sending_i ? '0 : heard_count_q + 3'(hears);

      cnt_rose_o <= hears || (toggles && edges[0]);
      sent_q     <= rst_ni ? {sent_q[2:0], toggles && edges == 4'd14} : '0;
      done_o     <= heard_all || (rst_ni && sent_q[3]);
      if (!rst_ni || !sending_i) begin
        shift_q <= '1;
        edges_q <= '0;
        full_q  <= 1'b0;
      end else begin
        shift_q <= shift;
        edges_q <= edges + 4'(toggles);
        full_q  <= full;
      end
      if (!rst_ni)        data_o <= '0;
      else if (written)   data_o <= access_i.data;
      else if (heard_all) data_o <= {heard_q, sp_i};
    end
endmodule
