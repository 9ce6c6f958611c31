`timescale 1ns / 1ps
`default_nettype none

// A TCAM in distributed RAM. Each slice of the key addresses a RAM that has a column for each word, with a 1 in every row that the
// word matches.
//
//   key slice -> [LUTRAM] -> AND -|> priority encoder -|> result
//
// Searches stall during an update, so the counter borrows their address lines and rewrites one column, a row a cycle. Define
// TCAM_XILINX to make each unpacked column of up to 64 rows a RAM64X1S primitive, for a tool that would spend a whole slice on it.
module tcam_lutram #(
    parameter integer DEPTH = 64,
    parameter integer WIDTH = 32,
    parameter integer ADDRESS_BITS = 6,
    parameter integer HIGHEST_WINS = 0,
    parameter integer ROW_BITS = 5,  // key bits in a slice; the last slice takes what is left
    parameter integer PACKED = 0,    // 0: a single-port LUT for each column. 1: six columns in a RAM32M.
    parameter IMAGES = "images/"
) (
    input  wire                    clk,
    input  wire [       WIDTH-1:0] search_key,
    input  wire                    sweeping,
    input  wire [    ROW_BITS-1:0] row,
    input  wire                    held_delete,
    input  wire [ADDRESS_BITS-1:0] held_address,
    input  wire [       WIDTH-1:0] held_value,
    input  wire [       WIDTH-1:0] held_care,
    output wire                    hit,
    output wire [ADDRESS_BITS-1:0] address
);
  localparam integer SLICES = (WIDTH + ROW_BITS - 1) / ROW_BITS;
  `include "tcam_digits.vh"
`ifdef TCAM_XILINX
  `include "tcam_init.vh"
`endif

  wire [DEPTH-1:0] matching[0:SLICES]  /* verilator split_var */;  // the words that match all slices before this one
  assign matching[0] = ~0;

  genvar s;
  generate
    for (s = 0; s < SLICES; s = s + 1) begin : slice
      localparam integer BITS = s < SLICES - 1 ? ROW_BITS : WIDTH - s * ROW_BITS;
      localparam integer LOW = WIDTH - s * ROW_BITS - BITS;

      wire [BITS-1:0] read_row = sweeping ? row[BITS-1:0] : search_key[LOW+:BITS];
      wire new_bit = !held_delete && ((row[BITS-1:0] ^ held_value[LOW+:BITS]) & held_care[LOW+:BITS]) == 0;
      wire [DEPTH-1:0] words;
`ifdef TCAM_XILINX
      if (PACKED == 0 && BITS <= 6) begin : primitives
        localparam integer INIT_LOW = LOW == 0 ? 0 : (LOW - 1) / ROW_BITS * (1 << ROW_BITS) + (2 << (LOW - 1) % ROW_BITS);

        wire [5:0] a = read_row;
        genvar w;
        for (w = 0; w < DEPTH; w = w + 1) begin : word
          localparam [(1<<BITS)-1:0] INIT = lut_init(w) >> INIT_LOW;
          RAM64X1S #(.INIT(64'd0 | INIT)) lut (
              .WCLK(clk), .WE(sweeping && held_address == w), .D(new_bit), .O(words[w]),
              .A0(a[0]), .A1(a[1]), .A2(a[2]), .A3(a[3]), .A4(a[4]), .A5(a[5]));
        end
      end else
`endif
      tcam_lut_ram #(
          .ROW_BITS(BITS), .COLUMNS(DEPTH), .COLUMN_BITS(ADDRESS_BITS), .PACKED(PACKED), .IMAGE({IMAGES, "slice", digits(s), ".mem"})
      ) ram (
          .clk(clk), .read_row(read_row), .read_data(words),
          .write(sweeping), .write_row(PACKED != 0 ? row[BITS-1:0] : read_row), .write_column(held_address), .write_bit(new_bit));
      assign matching[s+1] = matching[s] & words;
    end
  endgenerate

  reg [DEPTH-1:0] lines;
  always @(posedge clk) lines <= matching[SLICES];

  tcam_encoder #(.LINES(DEPTH), .ADDRESS_BITS(ADDRESS_BITS), .HIGHEST_WINS(HIGHEST_WINS)) encoder (
      .clk(clk), .lines(lines), .hit(hit), .address(address));
endmodule

`default_nettype wire
