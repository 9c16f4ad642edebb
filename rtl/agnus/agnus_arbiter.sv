`default_nettype none

// Picks the one owner of each slot.
//  1. The fixed channels come first: refresh, disk, audio, bitplanes, sprites. Only a bitplane
//     fetch that overruns the line takes a slot, the line's last, from refresh.
//  2. Then the Copper, then the blitter, then the CPU.
//  3. With BLTPRI clear, a CPU refused three slots in a row, by anyone, goes before the blitter.
// The Copper and the blitter also have steps that need a free slot but leave it to others.
module agnus_arbiter (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  logic            line_end_i,
  input  logic            refresh_req_i,
  input  logic            disk_req_i,
  input  logic            audio_req_i,
  input  logic [1:0]      audio_channel_i,
  input  logic            bitplane_req_i,
  input  logic [2:0]      bitplane_i,
  input  logic            sprite_req_i,
  input  logic [2:0]      sprite_i,
  input  logic            copper_req_i,
  input  logic            blitter_req_i,
  input  logic            bltpri_i,
  input  logic            cpu_req_i,       // held until granted
  output bus_pkg::owner_t owner_o,         // valid in the same slot
  output logic            copper_free_o,   // nobody before the Copper wants the slot
  output logic            blitter_free_o   // nobody before the blitter wants it
);
  localparam logic [1:0] CpuPatience = 2'd3;

  logic [1:0] refused_q;  // slots in a row that the CPU has lost, up to its patience

  always_comb begin
    copper_free_o  = 1'b0;
    blitter_free_o = 1'b0;
    if (refresh_req_i && !(line_end_i && bitplane_req_i)) owner_o = bus_pkg::OwnerRefresh;
    else if (disk_req_i)     owner_o = bus_pkg::OwnerDisk;
    else if (audio_req_i)    owner_o = bus_pkg::OwnerAud0 + 5'(audio_channel_i);
    else if (bitplane_req_i) owner_o = bus_pkg::OwnerBpl1 + 5'(bitplane_i);
    else if (sprite_req_i)   owner_o = bus_pkg::OwnerSpr0 + 5'(sprite_i);
    else begin
      copper_free_o  = 1'b1;
      blitter_free_o = !copper_req_i && (bltpri_i || refused_q != CpuPatience);
      if (copper_req_i)                         owner_o = bus_pkg::OwnerCopper;
      else if (blitter_req_i && blitter_free_o) owner_o = bus_pkg::OwnerBlitter;
      else if (cpu_req_i)                       owner_o = bus_pkg::OwnerCpu;
      else                                      owner_o = bus_pkg::OwnerIdle;
    end
  end

  always_ff @(posedge clk_i)
    if (!rst_ni || !cpu_req_i || owner_o == bus_pkg::OwnerCpu) refused_q <= '0;
    else if (refused_q != CpuPatience)                         refused_q <= refused_q + 2'd1;
endmodule
