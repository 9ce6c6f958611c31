`timescale 1ns / 1ps
`default_nettype none

// Raises the line of an address. A shift would say the same, but Verilator does wide shifts a bit at a time.
module tcam_decoder #(
    parameter integer LINES = 64,
    parameter integer ADDRESS_BITS = 6
) (
    input  wire                    enable,
    input  wire [ADDRESS_BITS-1:0] address,
    output wire [       LINES-1:0] lines
);
  function [LINES-1:0] decoded(input raised, input [ADDRESS_BITS-1:0] line);
    begin
      decoded = 0;
      decoded[line] = raised;
    end
  endfunction

  assign lines = decoded(enable, address);
endmodule

`default_nettype wire
