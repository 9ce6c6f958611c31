`timescale 1ns / 1ps
`default_nettype none

// The AND of a word's LUTs. With TCAM_XILINX defined it runs along the slices' carry chain, and so takes no LUT.
module tcam_carry_and #(
    parameter integer INPUTS = 4
) (
    input  wire [INPUTS-1:0] in,
    output wire              all
);
`ifdef TCAM_XILINX
  localparam integer SLICES = (INPUTS + 3) / 4;

  wire [4*SLICES+3:0] selects = {{4 * SLICES + 4 - INPUTS{1'b1}}, in};
  wire [  4*SLICES:0] carry;
  assign carry[0] = 1'b0;
  assign all = carry[INPUTS];

  genvar s;
  generate
    for (s = 0; s < SLICES; s = s + 1) begin : slice
      CARRY4 chain (.CYINIT(s == 0), .CI(carry[4*s]), .DI(4'b0000), .S(selects[4*s+:4]), .CO(carry[4*s+1+:4]), .O());
    end
  endgenerate
`else
  assign all = &in;
`endif
endmodule

`default_nettype wire
