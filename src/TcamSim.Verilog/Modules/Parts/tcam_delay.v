`timescale 1ns / 1ps
`default_nettype none

// CYCLES registers in a row; with none, a wire.
module tcam_delay #(
    parameter integer BITS = 1,
    parameter integer CYCLES = 1
) (
    input  wire            clk,
    input  wire            clear,
    input  wire [BITS-1:0] in,
    output wire [BITS-1:0] out
);
  generate
    if (CYCLES == 0) begin : direct
      wire unused = clk | clear;
      assign out = in;
    end else begin : registered
      reg  [    BITS*CYCLES-1:0] stages = 0;
      wire [BITS*(CYCLES+1)-1:0] chain = {stages, in};
      always @(posedge clk) stages <= clear ? 0 : chain[BITS*CYCLES-1:0];
      assign out = chain[BITS*CYCLES+:BITS];
    end
  endgenerate
endmodule

`default_nettype wire
