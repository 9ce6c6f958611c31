`timescale 1ns / 1ps
`default_nettype none

// A TCAM in block RAMs, for the designs bram and dual-port. Each slice of the key addresses a RAM that has a column for each word,
// with a 1 in every row that the word matches.
//
//   key slice -> [RAM] -|> AND -> priority encoder -|> result
//
// A block RAM cannot write one bit of a row. So an update reads each row through the search port, changes the word's bit, and writes
// the row back through the other port in the next cycle.
module tcam_bram #(
    parameter integer DEPTH = 64,
    parameter integer WIDTH = 32,
    parameter integer ADDRESS_BITS = 6,
    parameter integer HIGHEST_WINS = 0,
    parameter integer ROW_BITS = 9,      // key bits in a slice; the last slice takes what is left
    parameter integer LAYER_WORDS = 64,  // each so many addresses have RAMs of their own
    parameter integer READ_AHEAD = 1,    // whether row 0 is read in the cycle that accepts the update, which saves a cycle
    parameter IMAGES = "images/"
) (
    input  wire                    clk,
    input  wire                    searching,
    input  wire [       WIDTH-1:0] search_key,
    input  wire                    updating,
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
  localparam integer LAYERS = (DEPTH + LAYER_WORDS - 1) / LAYER_WORDS;
  `include "tcam_digits.vh"

  wire                fetching = READ_AHEAD == 0 ? sweeping : updating || sweeping && !(&row);
  wire [ROW_BITS-1:0] fetched_row = READ_AHEAD == 0 ? row : updating ? 0 : row + 1'b1;
  reg                 writing = 1'b0;
  reg  [ROW_BITS-1:0] written_row;
  always @(posedge clk) {writing, written_row} <= {fetching, fetched_row};

  wire [DEPTH-1:0] columns;
  tcam_decoder #(.LINES(DEPTH), .ADDRESS_BITS(ADDRESS_BITS)) decoder (
      .enable(1'b1), .address(held_address), .lines(columns));
  wire [DEPTH-1:0] lines;

  genvar l, s;
  generate
    for (l = 0; l < LAYERS; l = l + 1) begin : layer
      localparam integer WORDS = l < LAYERS - 1 ? LAYER_WORDS : DEPTH - l * LAYER_WORDS;

      wire [WORDS-1:0] column = columns[l*LAYER_WORDS+:WORDS];
      wire [WORDS-1:0] matching[0:SLICES]  /* verilator split_var */;  // the words that match all slices before this one
      assign matching[0] = ~0;
      assign lines[l*LAYER_WORDS+:WORDS] = matching[SLICES];

      for (s = 0; s < SLICES; s = s + 1) begin : slice
        localparam integer BITS = s < SLICES - 1 ? ROW_BITS : WIDTH - s * ROW_BITS;
        localparam integer LOW = WIDTH - s * ROW_BITS - BITS;

        wire new_bit = !held_delete && ((written_row[BITS-1:0] ^ held_value[LOW+:BITS]) & held_care[LOW+:BITS]) == 0;
        wire [WORDS-1:0] words;
        tcam_block_ram #(
            .ROWS(1 << BITS), .ROW_BITS(BITS), .COLUMNS(WORDS), .IMAGE({IMAGES, "layer", digits(l), ".slice", digits(s), ".mem"})
        ) ram (
            .clk(clk), .read(searching || fetching), .read_row(fetching ? fetched_row[BITS-1:0] : search_key[LOW+:BITS]),
            .read_data(words), .write(writing && (LAYERS == 1 || |column)), .write_row(written_row[BITS-1:0]),
            .write_data(new_bit ? words | column : words & ~column));
        assign matching[s+1] = matching[s] & words;
      end
    end
  endgenerate

  tcam_encoder #(.LINES(DEPTH), .ADDRESS_BITS(ADDRESS_BITS), .HIGHEST_WINS(HIGHEST_WINS)) encoder (
      .clk(clk), .lines(lines), .hit(hit), .address(address));
endmodule

`default_nettype wire
