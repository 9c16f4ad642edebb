`default_nettype none

// The vocabulary of the chip bus: who can own a slot, and what a register write looks like.
package bus_pkg;

  // The same values as CbOwner in model/include/chipbus/bus.h.
  typedef enum logic [4:0] {
    OwnerIdle, OwnerRefresh, OwnerDisk, OwnerCopper,
    OwnerAud0, OwnerAud1, OwnerAud2, OwnerAud3,
    OwnerSpr0, OwnerSpr1, OwnerSpr2, OwnerSpr3, OwnerSpr4, OwnerSpr5, OwnerSpr6, OwnerSpr7,
    OwnerBpl1, OwnerBpl2, OwnerBpl3, OwnerBpl4, OwnerBpl5, OwnerBpl6,
    OwnerBlitter, OwnerCpu
  } owner_e;

  // A custom register's offset from $DFF000.
  typedef logic [8:0] reg_t;

  // A write to a custom register by the CPU or the Copper. It is valid for one slot, and the
  // register takes it on the clock edge that ends that slot.
  typedef struct packed {
    logic        valid;
    logic [8:0]  addr;
    logic [15:0] data;
  } reg_write_t;

endpackage
