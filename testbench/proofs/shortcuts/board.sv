`default_nettype none

// What testbench/sim/clocks.h does with the board's shortcuts equals an edge of every clock in
// every slot of the board without them, for any pins, if the CPU never withdraws a waiting cycle.
//  1. An edge of the clocks that are asked for leaves each register of the plain board as a plain
//     edge does, and the outputs are the same. So may an edge of all clocks; and one is given
//     in a reset, and when a loose pin has moved.
//  2. Within a rest, the decoder's clock alone, and then a leap, do what such edges would do.
//  3. In the slots of a rest, the outputs differ only by the slot's number, and nothing happens.
module rig (
  input logic        clk_i,
  input logic        is_base_i,
  input of::state_t  anywhere_i,
  input of::inputs_t pins_i,
  input logic        disturbed_i,
  input logic        rests_i,     // the next state is that after the decoder's clock alone
  input logic [7:0]  behind_i     // edges that the counters have missed
);
  localparam logic [7:0] All     = 8'b1111_1111;
  localparam logic [7:0] Ungated = 8'b1110_0000;
  localparam logic [7:0] Answer  = 8'b1000_0000;

  of::state_t   state, next, plain_next, answered;
  of::outputs_t seen, plain_seen, seen_answered;
  logic         judged, first, starting, hold, resting;
  induction proof (
    .clk_i, .is_base_i, .anywhere_i, .next_i(rests_i && resting ? answered : next), .hold_i(hold),
    .state_o(state), .judged_o(judged), .first_o(first), .starting_o(starting)
  );

  of::inputs_t pins;
  logic        disturbed;
  always_comb begin
    pins          = pins_i;
    pins.power_ni = pins_i.power_ni && !starting;
    pins.rst_ni   = pins_i.rst_ni && pins.power_ni;
    pins.as_ni    = pins_i.as_ni && !seen.cpu_waits_o;
  end
  assign disturbed = disturbed_i || !pins.rst_ni || pins.int2_ni != state.int2_nq ||
                     pins.int6_ni != state.int6_nq || pins.rxd_i != state.rxd_q ||
                     pins.keyboard_clock_i != state.keyboard_clock_q ||
                     pins.keyboard_data_i != state.keyboard_data_q ||
                     pins.drive_index_ni != state.index_nq;

  // 1.
  of::inputs_t plain_pins;
  logic [7:0]  clocks;
  logic        same_after_an_edge, same_outputs;
  assign clocks = disturbed ? All : Ungated | 8'(seen.clk_req_o);
  look        now (.state, .seen);
  clock_edge  quick (.state, .pins, .clocks, .leap(8'd0), .next);
  with_clocks all (.pins, .clocks(All), .leap(8'd0), .in(plain_pins));
  plain_step  plain (.state, .in(plain_pins), .next(plain_next), .out(plain_seen));
  same_state  after_an_edge (.a(next), .b(plain_next), .judged, .same(same_after_an_edge));
  alike       outputs (.a(seen), .b(plain_seen), .slots(8'd0), .same(same_outputs));

  // 2. `state` is the board as the simulator has it, and `truth` as it would be without the rest.
  of::state_t   truth, true_next, leapt, caught_up, woken;
  of::outputs_t seen_in_truth, seen_leapt, seen_on_waking;
  logic         wakes, leaps_true;
  assign resting = behind_i < seen.rest_o && !disturbed;
  assign wakes   = seen_answered.wakes_o;
  clock_edge decoder (.state, .pins, .clocks(Answer), .leap(8'd0), .next(answered));
  look       after_decoder (.state(answered), .seen(seen_answered));
  catch_up   so_far (.state, .pins, .edges(behind_i), .next(truth));
  look       in_truth (.state(truth), .seen(seen_in_truth));

  // Either the slot is one more of the rest,
  clock_edge slowly (.state(truth), .pins, .clocks(Ungated), .leap(8'd0), .next(true_next));
  catch_up   further (.state(answered), .pins, .edges(behind_i + 8'd1), .next(leapt));
  look       after_leap (.state(leapt), .seen(seen_leapt));

  // or the decoder ends the rest, and gets its edge a second time.
  catch_up   at_last (.state(answered), .pins, .edges(behind_i), .next(caught_up));
  clock_edge waking (.state(caught_up), .pins, .clocks(Ungated), .leap(8'd0), .next(woken));
  look       on_waking (.state(caught_up), .seen(seen_on_waking));
  assign leaps_true = seen_in_truth.clk_req_o == '0 && seen_on_waking.clk_req_o == '0 &&
                      true_next == (wakes ? woken : leapt);

  // 3.
  logic looks_true, stays_idle;
  alike in_a_rest (.a(seen_answered), .b(seen_leapt), .slots(behind_i + 8'd1), .same(looks_true));
  assign stays_idle = wakes || (looks_true && seen_answered.rest_o == seen.rest_o &&
                                seen_leapt.owner_o == '0 && !seen_leapt.notice_o);

  // What induction must be told of the states that can be reached.
  logic [7:0] last_slot;
  logic       beam, cycle, blitter, e_clock, tods, disk, pulses, lemmas;
  assign last_slot = 8'he2 + 8'(state.agnus_beam_long_line_q);
  assign beam      = seen.hpos_o <= last_slot &&
                     state.agnus_beam_line_end_q == (seen.hpos_o == last_slot) &&
                     (state.agnus_beam_line_end_q || !seen.frame_end_o) &&
                     !state.agnus_window_ddfstrt_q[0] && !state.agnus_window_ddfstop_q[0];
  assign cycle     = (state.decoder_chip_busy_o || !state.decoder_granted_q) &&
                     (state.decoder_chip_req_o ? state.decoder_chip_busy_o
                                               : state.agnus_arbiter_refused_q == '0);
  assign blitter   = state.agnus_blitter_sequencer_step_q != '0 ||
                     !state.agnus_blitter_sequencer_req_q;
  assign e_clock   = state.cias_phase_q < 3'd5 && (state.cias_vma_q || !state.cias_ack_o) &&
                     (state.cias_phase_q == 3'd1 || state.cias_phase_q == 3'd2 ||
                      !(state.cias_tod_a_q || state.cias_tod_b_q)) &&
                     ((state.cias_vma_q && state.cias_phase_q == 3'd2) ||
                      (state.cias_access_a_q == '0 && state.cias_access_b_q == '0 &&
                       !state.cias_read_a_q && !state.cias_read_b_q));
  assign tods      = (state.cias_u_cia_a_u_tod_frozen_q ||
                      state.cias_u_cia_a_u_tod_shown_o == state.cias_u_cia_a_u_tod_count_q) &&
                     (state.cias_u_cia_b_u_tod_frozen_q ||
                      state.cias_u_cia_b_u_tod_shown_o == state.cias_u_cia_b_u_tod_count_q);
  assign disk      = state.paula_disk_state_q == '0 ? state.paula_disk_fill_q == '0
                                                    : state.paula_disk_active_q;
  assign pulses    = seen.clk_req_o != '0 || !seen.notice_o;
  assign lemmas    = beam && cycle && blitter && e_clock && tods && disk && pulses;

  // Rules 2 and 3 follow from the lemmas alone.
  (* rule *) wire OutputsAreTheSame = judged && !same_outputs;
  (* rule *) wire LeapsAreTrue      = first && lemmas && resting && !leaps_true;
  (* rule *) wire RestsAreIdle      = first && lemmas && resting && !stays_idle;
  (* rule *) wire Lemmas            = judged && !lemmas;
  assign hold = same_after_an_edge && lemmas;
endmodule
