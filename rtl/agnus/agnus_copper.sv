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
  output logic                reload_o,        // it is loaded from that register in this slot
  output logic                busy_o,          // at its turns
  output logic                held_o           // or will be when the blit ends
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
  logic              forbidden_q;
  logic              skip_q;     // the instruction being fetched is skipped
  logic              late_q;     // the last slot was the dead one, so this odd one is a turn
  logic              dormant_q;  // DMA has been off all frame: the pointer follows COPxLC

  logic can_step;  // if the slot is free
  assign target_o = {ir1_q[8:1], 1'b0};

  function automatic logic is_turn(input logic odd);
    is_turn = (!odd && !line_end_i) || late_q;
  endfunction

  function automatic logic is_wait(input logic [3:0] state);
    is_wait = state == Wake || (state == Compare && !ir2_q[0]);
  endfunction

  function automatic logic is_dead(input logic [7:0] slot);
    is_dead = slot == DeadSlot + 8'(long_line_i);
  endfunction

  // A WAIT or SKIP with its top bit clear also tests the blitter.
  function automatic logic held_by_blit(input logic ignores_blitter);
    held_by_blit = !ignores_blitter && blit_running_i;
  endfunction

  function automatic logic is_forbidden(input logic [8:0] target);
    is_forbidden = danger_q ? !ecs_i && target < reg_pkg::Bltcon0 : target < reg_pkg::Cop1lch;
  endfunction

  always_comb begin
    {req_o, fetch_o, move_o, can_step} = '0;
    if (shortcut_pkg::Off || busy_o)
      if (is_turn(hpos_i[0]))
        case (state_q)
          Halted, Sleep, WaitBlit: ;
          Restart: req_o = enable_i;
          Strobed: req_o = 1'b1;
          Fetch1, Fetch2: begin
            req_o      = enable_i;
            fetch_o    = !is_dead(hpos_i);
            can_step   = enable_i && fetch_o;
            move_o     = fetch_o && state_q == Fetch2 && !ir1_q[0] && !skip_q && !forbidden_q;
          end
          default:
            if (enable_i && !(is_wait(state_q) && held_by_blit(ir2_q[15]))) begin
              req_o      = is_dead(hpos_i);
              can_step   = !req_o;
            end
        endcase
  end

  // The beam has reached the position in a WAIT or SKIP. The comparator runs two slots ahead.
  function automatic logic reached();
    logic [7:1] ahead;
    ahead   = hpos_i < DeadSlot ? hpos_i[7:1] + 7'd1 : hpos_i[7:1] - DeadSlot[7:1];
    reached = ({vpos_i, ahead} & {1'b1, ir2_q[14:1]}) >= (ir1_q[15:1] & {1'b1, ir2_q[14:1]});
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

      if (is_turn(hpos_i[0])) begin : step
        logic go, there, blit_holds;
        go = can_step && free_i;
        if (hpos_i == DeadSlot) late_q <= req_o && free_i && !fetch_o;

        case (state_q)
          Fetch1: if (go) begin
            skip_q <= 1'b0;
            if (ir1_q[0] && ir2_q[0]) skip_q <= reached() && !held_by_blit(ir2_q[15]);
            forbidden_q <= is_forbidden(data_i[8:0]);
            ir1_q       <= data_i;
            pc_q        <= pc_q + 20'd1;
            state_q     <= Fetch2;
          end
          Fetch2: if (go) begin
            ir2_q   <= data_i;
            pc_q    <= pc_q + 20'd1;
            state_q <= ir1_q[0] ? Decode : forbidden_q ? Halted : Fetch1;
          end
          Decode: if (go) state_q <= Compare;
          Sleep, WaitBlit, Compare, Wake: begin
            there      = reached();
            blit_holds = held_by_blit(ir2_q[15]);
            if (state_q == Sleep && !there) begin
              // It sleeps on.
            end else if (ir2_q[0]) begin  // a SKIP, which the next fetch decides
              if (go) state_q <= Fetch1;
            end else if (blit_holds || state_q == WaitBlit) begin
              if (free_i && (blit_ending_i || !blit_holds)) state_q <= there ? Fetch1 : Sleep;
              else                                          state_q <= WaitBlit;
            end else if (state_q == Compare) begin
              if (go) state_q <= there ? Fetch1 : Sleep;
            end else if (enable_i && free_i && !late_q && !is_dead(hpos_i)) begin
              state_q <= there || !ir2_q[15] ? Fetch1 : Sleep;
            end else state_q <= Wake;
          end
          Restart: begin
            dormant_q <= !enable_i;
            state_q   <= Fetch1;
          end
          Strobed: state_q <= Jump;
          Jump: if (go) begin
            reload_q <= 1'b1;
            state_q  <= Fetch1;
          end
          CpuJump: if (go && !late_q) state_q <= Fetch1;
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

  assign held_o = state_q == WaitBlit && !ir2_q[0] && !ir2_q[15];
  always_comb
    case (state_q)
      Halted:        busy_o = 1'b0;
      WaitBlit:      busy_o = !held_o;
      Sleep:         busy_o = (vpos_i & {1'b1, ir2_q[14:8]}) >= (ir1_q[15:8] & {1'b1, ir2_q[14:8]});
      Fetch1, Fetch2, Decode, Jump, CpuJump: busy_o = enable_i;
      default:       busy_o = 1'b1;
    endcase
endmodule
