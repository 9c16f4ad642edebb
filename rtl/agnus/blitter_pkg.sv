`default_nettype none

// What the blitter's sequencer, pointers and data path have in common.
package blitter_pkg;

  // One step a slot. A word of an area takes StepA and some of the four after it; a pixel of a line
  // takes four or six of the Line steps.
  typedef enum logic [3:0] {
    Idle,
    Start1,
    Start2,
    StepA,      // fetches A, or idles without it
    StepB,
    StepC,
    StepD,      // writes the word before this one, or idles on the first
    StepRest,   // idles
    LineStart,  // idles
    LineB,
    LineC,      // fetches C, or idles without it
    LineMix,    // idles while the pixel is worked out
    LineHold,   // holds the bus and moves nothing
    LineD,      // writes the pixel, or idles without C
    Flush,      // needs no slot
    Last        // writes an area's last word
  } step_e;

  // A step as a plain number, which a function can return.
  typedef logic [3:0] step_t;

  // In the order of their pointer and modulo registers.
  localparam logic [1:0] ChannelC = 2'd0;
  localparam logic [1:0] ChannelB = 2'd1;
  localparam logic [1:0] ChannelA = 2'd2;
  localparam logic [1:0] ChannelD = 2'd3;

endpackage
