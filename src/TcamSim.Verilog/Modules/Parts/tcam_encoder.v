`timescale 1ns / 1ps
`default_nettype none

// A priority encoder in two levels of about the square root of LINES: the winning group, then the winner within it.
module tcam_encoder #(
    parameter integer LINES = 64,
    parameter integer ADDRESS_BITS = 6,  // at least 1, and enough for LINES
    parameter integer HIGHEST_WINS = 0,
    parameter integer REGISTERED = 1
) (
    input  wire                    clk,
    input  wire [       LINES-1:0] lines,
    output wire                    hit,
    output wire [ADDRESS_BITS-1:0] address
);
  localparam integer GROUP = 1 << ($clog2(LINES) + 1) / 2;
  localparam integer GROUPS = (LINES + GROUP - 1) / GROUP;
  localparam integer LAST_GROUP = (GROUPS - 1) * GROUP;  // its first line
  localparam DOWN = HIGHEST_WINS == 0;

  // Both loops end at the favoured side, so the last assignment wins.
  function [ADDRESS_BITS-1:0] winner(input [LINES-1:0] raised);
    reg [GROUPS*GROUP-1:0] padded;
    reg [GROUP-1:0] group;
    reg [ADDRESS_BITS-1:0] first, offset;
    integer line;
    begin
      padded = 0;
      padded[LINES-1:0] = raised;
      {group, first, offset} = 0;
      for (line = DOWN ? LAST_GROUP : 0; line >= 0 && line <= LAST_GROUP; line = line + (DOWN ? -GROUP : GROUP))
        if (|padded[line+:GROUP]) begin
          group = padded[line+:GROUP];
          first = line[ADDRESS_BITS-1:0];
        end
      for (line = DOWN ? GROUP - 1 : 0; line >= 0 && line < GROUP; line = line + (DOWN ? -1 : 1))
        if (group[line]) offset = line[ADDRESS_BITS-1:0];
      winner = first | offset;
    end
  endfunction

  tcam_delay #(.BITS(1 + ADDRESS_BITS), .CYCLES(REGISTERED)) result (
      .clk(clk), .clear(1'b0), .in({|lines, winner(lines)}), .out({hit, address}));
endmodule

`default_nettype wire
