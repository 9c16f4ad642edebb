`default_nettype none

// No DMA cycle selects fast RAM, or an address beyond Agnus's reach, whatever the pointer.
//  1. Agnus drives 19 address bits (OCS), 20 (ECS) or 21 (ECS with 2M).
//  2. The word is in the chip RAM that is fitted. Only an ECS Agnus with 512K each of chip and slow
//     RAM finds another: its upper 512K is slow RAM.
//  3. The card's RAM is selected only by a CPU cycle to it, and written only by a CPU write.
module dma_reach;
  proof_pkg::machine_t  machine;
  proof_pkg::cpu_pins_t cpu;
  proof_pkg::cycle_t    cycle;
  proof_pkg::card_t     card;
  proof_pkg::slot_t     slot;
  proof_pkg::units_t    owns;
  logic                 running;
  bus_rig rig (
    .machine_o(machine), .running_o(running), .cpu_o(cpu), .cycle_o(cycle), .card_o(card),
    .slot_o(slot), .owns_o(owns)
  );

  logic [23:0] chip_bytes, reach, word;
  logic        dma, in_window;
  assign chip_bytes = 24'h040000 << machine.chip_size;
  assign reach      = !machine.ecs             ? 24'h080000 :
                      chip_bytes == 24'h200000 ? 24'h200000 : 24'h100000;
  assign dma        = (slot.transfer || slot.ram_sel) && !owns.cpu;
  assign in_window  = machine.ecs && chip_bytes == 24'h080000 && machine.slow_banks == 3'd2 &&
                      slot.addr >= 24'h080000;
  assign word       = in_window ? 24'hc00000 + slot.addr - 24'h080000
                                : slot.addr & (chip_bytes - 1);

  always_comb if (running) begin
    if (dma) begin
      WithinReach:     assert (slot.addr < reach);
      InChipRam:       assert (slot.ram_addr == word);
      NeverInFastRam:  assert (slot.ram_addr < 24'h200000 || slot.ram_addr >= 24'ha00000);
    end
    OnlyTheCpuSelectsFastRam: assert (card.ram_sel ==
                                      (!cpu.as_n && cycle.target == proof_pkg::ToFastRam));
    if (card.ram_we != '0) OnlyTheCpuWritesFastRam: assert (
      card.ram_sel && !cpu.rw && card.ram_we == ~{cpu.uds_n, cpu.lds_n});

    DmaReachesTheLastWord: cover (dma && slot.ram_addr == 24'h1ffffe);
    DmaReachesSlowRam:     cover (dma && in_window);
    DmaStoresBesideTheCpu: cover (dma && slot.stores && card.ram_we != '0);
  end
endmodule
