# Runs the proofs of testbench/proofs, and then sees them fail on broken copies of the RTL.

function(add_proof_test name)
  add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/testbench/proofs/prove.sh ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS proofs TIMEOUT 600)
endfunction()

foreach(proof one_owner own_slots blitter_yields dma_reach fast_ram_time handshake one_master)
  add_proof_test(Proof.${proof} ${proof})
endforeach()

# The fault, the proof and its rule that must fail, the file, a piece of it, and what replaces that.
add_proof_test(Broken.LateRefreshBeatsBitplane one_owner BitplanesComeNext agnus/agnus_arbiter.sv
  "if (bitplane_req_i)" "if (bitplane_req_i && !late_refresh_req_i)")
add_proof_test(Broken.BlitterBeatsCopper one_owner CopperComesNext agnus/agnus_arbiter.sv
  "if (copper_req_i)" "if (copper_req_i && !blitter_req_i)")
add_proof_test(Broken.BlitterSharesEverySlot one_owner AtMostOneOwner agnus/agnus_arbiter.sv
  "blitter_free_o = 1'b0" "blitter_free_o = 1'b1")
add_proof_test(Broken.BlitterNeverYields blitter_yields CpuGetsTheNextSlot agnus/agnus_arbiter.sv
  "bltpri_i || refused_q != CpuPatience" "1'b1")
add_proof_test(Broken.BlitterYieldsEarly blitter_yields BlitterGoesFirst agnus/agnus_arbiter.sv
  "CpuPatience = 2'd3" "CpuPatience = 2'd2")
add_proof_test(Broken.SpritesComeEarly own_slots SpriteSlots agnus/agnus_slot_table.sv
  "(hpos_i - FirstSprite) >> 2" "(hpos_i - FirstSprite + 8'd2) >> 2")
add_proof_test(Broken.WideUnitsHaveNoGap own_slots BitplaneSlots agnus/agnus_fetch_window.sv
  "fetching_q && (phase_q[4:3] & free_eights_i) == '0" "fetching_q")
add_proof_test(Broken.SpritesAsWideAsPlanes own_slots SpriteWidth agnus/agnus.sv
  "dma_width_o = sprite_width" "dma_width_o = plane_width")
add_proof_test(Broken.AgnusDrivesEveryBit dma_reach WithinReach agnus/agnus.sv
  "pointer & reach_i" "pointer")
add_proof_test(Broken.CardAnswersLate fast_ram_time NeverLate expansion/zorro2_ram_controller.sv
  "> 5'(wait_states_i)" "> 5'(wait_states_i) + 5'd1")
add_proof_test(Broken.BoardIgnoresSlave fast_ram_time NeverEarly address_decoder.sv
  "         ack_q <= slave_ni" " ack_q <= 1'b1")
add_proof_test(Broken.DtackBeforeTheSlot handshake SlotComesWithDtack address_decoder.sv
  "granted_q || chip_grant_i" "granted_q || chip_req_o")
add_proof_test(Broken.CardAnswersEveryone handshake of_card.AnswersOnlyItsOwn
  expansion/zorro2_ram_controller.sv "!(selected && ready)" "!(!as_ni && ready)")
add_proof_test(Broken.EveryCardIsGranted one_master AtMostOneMaster expansion/zorro2_arbiter.sv
  "asking & -asking" "asking")
add_proof_test(Broken.GrantComesBeforeAs one_master AtMostOneMaster expansion/zorro2_arbiter.sv
  "held_q && !cpu_unseen_i" "held_q")

# The shortcuts. A rule is named as board.sv names it, or after the register that must not differ.
function(add_shortcut_test name)
  add_test(NAME ${name} COMMAND ${PROJECT_SOURCE_DIR}/testbench/proofs/shortcuts/prove.sh ${ARGN})
  set_tests_properties(${name} PROPERTIES LABELS proofs TIMEOUT 900)
endfunction()

foreach(design board card bridge)
  add_shortcut_test(Proof.shortcuts_of_${design} ${design})
endforeach()
add_shortcut_test(Broken.WritesTakeASlotLonger board agnus_window_in_lines_q agnus/agnus.sv
  "write3_q <= write2_q" "{write3_q, later_q} <= {later_q, write2_q}"
  agnus_window_in_lines_q agnus/agnus.sv "write2_q, write3_q" "write2_q, later_q, write3_q")
add_shortcut_test(Broken.ShortcutsMissSomething board
  paula_audio_channels_0_channel_state_q paula/paula_audio_channel.sv "dma_on_i != was_on_q" "1'b0"
  LeapsAreTrue cia/cia_pair.sv "left < 16'd48" "left < 16'd40"
  RestsAreIdle agnus/agnus.sv "audio_wants || sprites_want" "audio_wants")
add_shortcut_test(Broken.CardSleepsThroughAWrite card stored_q expansion/zorro2_ram_controller.sv
  "waiting || storing" "waiting")
