`timescale 1ns / 1ps
`default_nettype none

// The number of ones among the inputs, modulo 2^COUNT_BITS.
module tcam_ones_counter #(
    parameter integer INPUTS = 64,
    parameter integer COUNT_BITS = 7
) (
    input  wire [    INPUTS-1:0] in,
    output wire [COUNT_BITS-1:0] count
);
  function [COUNT_BITS-1:0] ones(input [INPUTS-1:0] bits);
    integer position;
    begin
      ones = 0;
      for (position = 0; position < INPUTS; position = position + 1) ones = ones + {{COUNT_BITS - 1{1'b0}}, bits[position]};
    end
  endfunction

  assign count = ones(in);
endmodule

`default_nettype wire
