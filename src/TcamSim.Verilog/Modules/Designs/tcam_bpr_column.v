`timescale 1ns / 1ps
`default_nettype none

// The slices that hold one pair of a BPR-TCAM's words. The key bits of their LUTs A to D are:
//
//   first slice 5 5 5 5      middle slices 1 5 5 5      last slice 5 5 4 0
//
// O6 answers for the even word, and the carry chain ANDs those. O5 answers for the odd word, and also ANDs in whatever is on the LUT's
// inputs above its key bits. So LUT A of a middle slice merges the four O5s of the slice before. In the last slice LUT D merges those
// and the O5s of A and B, and LUT C takes the result.
module tcam_bpr_column #(
    parameter integer WIDTH = 32,
    parameter integer SLICES = 2,
    parameter integer KEY_LUTS = 7,
    parameter [64*KEY_LUTS-1:0] INIT = 0  // from the left of the key
) (
    input  wire [WIDTH-1:0] key,
    output wire             even,
    output wire             odd
);
  localparam integer LAST = 4 * (SLICES - 1);  // the last slice's LUT A

  wire [KEY_LUTS-1:0] o6;
  wire [LAST+2:0] o5  /* verilator split_var */;  // 1 where there is no LUT
  wire merged;

  genvar n;
  generate
    for (n = 0; n <= LAST + 2; n = n + 1) begin : lut
      localparam MERGES_SLICE = n % 4 == 0 && n > 0 && n < LAST;
      localparam integer MERGING_BEFORE = n == 0 ? 0 : n > LAST ? SLICES - 2 : (n - 1) / 4;
      localparam integer LEFT = WIDTH - 5 * n + 4 * MERGING_BEFORE;
      localparam integer ROOM = MERGES_SLICE ? 1 : n == LAST + 2 ? 4 : 5;
      localparam integer BITS = LEFT < ROOM ? LEFT : ROOM;

      if (n < KEY_LUTS) begin : used
        localparam [63:0] CONTENTS = INIT[64*(KEY_LUTS-1-n)+:64];

        wire [4:0] in;
        if (MERGES_SLICE) begin : after_slice
          assign in = {o5[n-4+:4], key[LEFT-1]};
        end else if (n == LAST + 2) begin : after_merge
          assign in = {merged, {4 - BITS{1'b1}}, key[LEFT-1-:BITS]};
        end else begin : plain
          assign in = {{5 - BITS{1'b1}}, key[LEFT-1-:BITS]};
        end
`ifdef TCAM_XILINX
        (* DONT_TOUCH = "yes" *)
        LUT6_2 #(.INIT(CONTENTS)) lut (.I0(in[0]), .I1(in[1]), .I2(in[2]), .I3(in[3]), .I4(in[4]), .I5(1'b1), .O6(o6[n]), .O5(o5[n]));
`else
        assign o6[n] = CONTENTS[{1'b1, in}];
        assign o5[n] = CONTENTS[{1'b0, in}];
`endif
      end else begin : absent
        assign o5[n] = n == LAST + 2 ? merged : 1'b1;
      end
    end
  endgenerate

`ifdef TCAM_XILINX
  LUT6 #(.INIT(64'h8000000000000000)) merge (
      .I0(o5[LAST-4]), .I1(o5[LAST-3]), .I2(o5[LAST-2]), .I3(o5[LAST-1]), .I4(o5[LAST]), .I5(o5[LAST+1]), .O(merged));
`else
  assign merged = &o5[LAST-4+:6];
`endif

  tcam_carry_and #(.INPUTS(KEY_LUTS)) chain (.in(o6), .all(even));
  assign odd = o5[LAST+2];
endmodule

`default_nettype wire
