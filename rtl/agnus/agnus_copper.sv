`default_nettype none

// The Copper. It takes one step in each even slot that the fixed channels leave free, and owns the
// slot only for the steps that fetch. Slot $E0 of a short line is dead: a Copper that wants it
// holds it, moves nothing, and takes its step at $E1.
module agnus_copper (
  input  logic                clk_i,
  input  logic                rst_ni,
  input  logic                ecs_i,
  input  logic [7:0]          hpos_i,
  input  logic [7:0]          vpos_i,          // the comparator lacks bit 8
  input  logic                long_line_i,
  input  logic                line_end_i,
  input  logic                frame_end_i,
  input  bus_pkg::reg_write_t write_i,
  input  logic                by_cpu_i,        // write_i comes from the CPU
  input  logic                enable_i,
  input  logic                blit_running_i,
  input  logic                blit_ending_i,   // this is the blit's last slot
  input  logic                free_i,          // no fixed channel has this slot
  input  logic [15:0]         data_i,
  output logic                req_o,
  output logic                fetch_o,         // if granted, it reads the word at pointer_o
  output logic                move_o,          // and that word goes to the register target_o
  output logic [8:0]          target_o,
  output bus_pkg::pointer_t   pointer_o,
  output logic                list2_o,         // the pointer came from COP2LC
  output logic                reload_o         // it is loaded from that register in this slot
);
  localparam logic [7:0] DeadSlot = 8'he0;

  typedef enum logic [3:0] {
    Halted,    // by a forbidden MOVE, until the next frame or jump
    Sleep,     // a WAIT's position has not come
    WaitBlit,  // a WAIT holds for the blitter
    Restart,   // the first slot of a frame, which it holds
    Strobed,   // the slot after its own MOVE to COPJMPx, which it holds
    Fetch1,
    Fetch2,
    Decode,    // a WAIT or SKIP idles twice
    Compare,
    Wake,      // the position has come, but no free slot yet
    Jump,      // loads the pointer
    CpuJump    // the same, after the CPU's strobe
  } state_e;

  state_e            state_q;
  bus_pkg::pointer_t location1_q, location2_q, pc_q;
  logic [15:0]       ir1_q, ir2_q;
  logic              danger_q, list2_q, reload_q;
  logic              skip_q;     // the instruction being fetched is skipped
  logic              late_q;     // the last slot was the dead one, so this odd one is a turn
  logic              dormant_q;  // DMA has been off all frame: the pointer follows COPxLC

  logic turn, dead, forbidden, blit_holds, wants_slot;
  assign turn       = (!hpos_i[0] && !line_end_i) || late_q;
  assign dead       = hpos_i == DeadSlot + 8'(long_line_i);
  assign target_o   = {ir1_q[8:1], 1'b0};
  assign forbidden  = danger_q ? !ecs_i && target_o < reg_pkg::Bltcon0 : target_o < reg_pkg::Cop1lch;
  assign blit_holds = !ir2_q[15] && blit_running_i;

  always_comb begin
    req_o      = 1'b0;
    fetch_o    = 1'b0;
    move_o     = 1'b0;
    wants_slot = 1'b0;
    if (state_q > WaitBlit && turn)
      case (state_q)
        Restart: req_o = enable_i;
        Strobed: req_o = 1'b1;
        Fetch1, Fetch2: begin
          wants_slot = enable_i;
          req_o      = enable_i;
          fetch_o    = !dead;
          move_o     = !dead && state_q == Fetch2 && !ir1_q[0] && !skip_q && !forbidden;
        end
        default: begin
          wants_slot = enable_i && !(blit_holds && (state_q == Wake || state_q == Compare && !ir2_q[0]));
          req_o      = wants_slot && dead;
        end
      endcase
  end

  // The beam has reached the position in a WAIT or SKIP. The comparator runs two slots ahead.
  function automatic logic reached(input logic [15:1] position, input logic [14:1] mask);
    logic [7:1] ahead;
    ahead   = hpos_i < DeadSlot ? hpos_i[7:1] + 7'd1 : hpos_i[7:1] - DeadSlot[7:1];
    reached = ({vpos_i, ahead} & {1'b1, mask}) >= (position & {1'b1, mask});
  endfunction

  always_ff @(posedge clk_i)
    if (!rst_ni) begin
      state_q <= Halted;
      {danger_q, list2_q, reload_q, skip_q, late_q, dormant_q} <= '0;
    end else begin
      if (reload_q) pc_q <= list2_q ? location2_q : location1_q;
      reload_q <= 1'b0;
      late_q   <= 1'b0;
      if (enable_i) dormant_q <= 1'b0;

      if (turn) begin : step
        logic there, go, go_even;
        there   = reached(ir1_q[15:1], ir2_q[14:1]);
        go      = wants_slot && free_i && !dead;
        go_even = enable_i && free_i && !dead && !late_q;
        if (req_o && free_i && hpos_i == DeadSlot && !fetch_o) late_q <= 1'b1;

        case (state_q)
          Restart: begin
            dormant_q <= !enable_i;
            state_q   <= Fetch1;
          end
          Fetch1: if (go) begin
            skip_q  <= ir1_q[0] && ir2_q[0] && there && !blit_holds;
            ir1_q   <= data_i;
            pc_q    <= pc_q + 20'd1;
            state_q <= Fetch2;
          end
          Fetch2: if (go) begin
            ir2_q   <= data_i;
            pc_q    <= pc_q + 20'd1;
            state_q <= ir1_q[0] ? Decode : forbidden ? Halted : Fetch1;
          end
          Decode: if (go) state_q <= Compare;
          Compare:
            if (ir2_q[0] || !blit_holds) begin
              if (go) state_q <= ir2_q[0] || there ? Fetch1 : Sleep;
            end else state_q <= !(free_i && blit_ending_i) ? WaitBlit : there ? Fetch1 : Sleep;
          Sleep, Wake:
            if (there || state_q == Wake) begin
              if (blit_holds)   state_q <= !(free_i && blit_ending_i) ? WaitBlit : there ? Fetch1 : Sleep;
              else if (go_even) state_q <= there || !ir2_q[15] ? Fetch1 : Sleep;
              else              state_q <= Wake;
            end
          WaitBlit: if (free_i && (!blit_running_i || blit_ending_i)) state_q <= there ? Fetch1 : Sleep;
          Strobed: state_q <= Jump;
          Jump: if (go) begin
            reload_q <= 1'b1;
            state_q  <= Fetch1;
          end
          CpuJump: if (go_even) state_q <= Fetch1;
          default: ;
        endcase
      end

      if (write_i.valid)
        case (write_i.addr)
          reg_pkg::Copcon: danger_q <= write_i.data[1];
          reg_pkg::Cop1lch, reg_pkg::Cop1lcl: begin
            location1_q <= bus_pkg::with_half(location1_q, write_i.addr[1], write_i.data);
            if (dormant_q && !list2_q) reload_q <= 1'b1;
          end
          reg_pkg::Cop2lch, reg_pkg::Cop2lcl: begin
            location2_q <= bus_pkg::with_half(location2_q, write_i.addr[1], write_i.data);
            if (dormant_q && list2_q) reload_q <= 1'b1;
          end
          reg_pkg::Copjmp1, reg_pkg::Copjmp2: begin
            list2_q  <= write_i.addr[1];
            reload_q <= by_cpu_i;
            state_q  <= by_cpu_i ? CpuJump : Strobed;
          end
          default: ;
        endcase

      if (frame_end_i) begin
        list2_q  <= 1'b0;
        reload_q <= 1'b1;
        state_q  <= Restart;
      end
    end

  assign pointer_o = pc_q;
  assign list2_o   = list2_q;
  assign reload_o  = reload_q;
endmodule
