// A Yosys mapping that turns a cover into the claim that it has never been reached. One search at
// full depth then refutes it, which is far quicker than ruling out every shorter way first.
(* techmap_celltype = "$cover" *)
module cover_to_assert (input A, input EN);
  (* init = 1'b0 *) wire reached_q;
  wire reached = reached_q || (A && EN);
  \$ff #(.WIDTH(1)) memory (.D(reached), .Q(reached_q));
  \$assert _TECHMAP_REPLACE_ (.A(!reached), .EN(1'b1));
endmodule
