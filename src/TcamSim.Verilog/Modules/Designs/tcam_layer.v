`timescale 1ns / 1ps
`default_nettype none

// One layer of an HP-TCAM or a Z-TCAM. Its address tables have a row for each sub-word that any word matches, in ascending order, and
// are read only if every sub-word of the key is present.
//
//   HP-TCAM:  sub-word -> [BPT] -|> 1-bit AND, ones counter, adder -> [APT] -|> K-bit AND -|> layer encoder -|>
//   Z-TCAM:   sub-word -> [VM] -> 1-bit AND -> [OATAM] -|> [OAT] -|> K-bit AND -> layer encoder -|>
//
// One new sub-word moves the rows of all later ones. So an update changes a copy of the words, and then rebuilds the tables: the
// counter runs through the sub-words, the copy says which words match each, and those that any matches take the next rank.
module tcam_layer #(
    parameter integer WORDS = 64,
    parameter integer WIDTH = 32,
    parameter integer WORD_BITS = 6,
    parameter integer HIGHEST_WINS = 0,
    parameter integer ROW_BITS = 9,
    parameter integer Z_TCAM = 0,
    parameter integer POSITION_BITS = 6,
    parameter IMAGES = "images/layer0000."
) (
    input  wire                 clk,
    input  wire                 searching,
    input  wire [    WIDTH-1:0] key,
    input  wire                 updating,
    input  wire                 update_delete,
    input  wire [WORD_BITS-1:0] update_word,
    input  wire [    WIDTH-1:0] update_value,
    input  wire [    WIDTH-1:0] update_care,
    input  wire                 sweeping,
    input  wire [ ROW_BITS-1:0] row,
    output wire                 hit,
    output wire [WORD_BITS-1:0] word
);
  localparam integer SLICES = (WIDTH + ROW_BITS - 1) / ROW_BITS;
  `include "tcam_digits.vh"

  wire [WORDS-1:0] valid;
  tcam_flags #(.DEPTH(WORDS), .ADDRESS_BITS(WORD_BITS), .IMAGE({IMAGES, "valid.mem"})) valid_bits (
      .clk(clk), .write(updating), .address(update_word), .flag(!update_delete), .flags(valid));

  // The 1-bit AND. Validation memories answer in the cycle of the search, and bit position tables in the next.
  wire [SLICES-1:0] present;
  wire looking_up = searching && (Z_TCAM == 0 || &present);
  reg looked_up = 1'b0, tables_read = 1'b0;
  wire reading_tables = looked_up && (Z_TCAM != 0 || &present);
  always @(posedge clk) {looked_up, tables_read} <= {looking_up, reading_tables};

  wire [WORDS-1:0] matching[0:SLICES]  /* verilator split_var */;  // the words that match all sub-words before this one
  assign matching[0] = tables_read ? ~0 : 0;

  genvar s;
  generate
    for (s = 0; s < SLICES; s = s + 1) begin : slice
      localparam integer BITS = s < SLICES - 1 ? ROW_BITS : WIDTH - s * ROW_BITS;
      localparam integer LOW = WIDTH - s * ROW_BITS - BITS;
      localparam NAME = {IMAGES, "slice", digits(s)};

      wire rebuilding = sweeping && row >> BITS == 0;
      wire [WORDS-1:0] swept_matches, unused_ends;
      tcam_cells #(.DEPTH(WORDS), .WIDTH(BITS), .ADDRESS_BITS(WORD_BITS), .IMAGE({NAME, ".copy.mem"})) copy (
          .clk(clk), .write(updating && !update_delete), .address(update_word), .value(update_value[LOW+:BITS]),
          .care(update_care[LOW+:BITS]), .compare(rebuilding), .key(row[BITS-1:0]), .matching(swept_matches), .ends_in_x(unused_ends));

      wire [WORDS-1:0] swept_words = swept_matches & valid;
      wire swept_present = |swept_words;
      reg [BITS-1:0] swept_rank;
      always @(posedge clk)
        if (updating) swept_rank <= 0;
        else if (swept_present) swept_rank <= swept_rank + 1'b1;

      wire [BITS-1:0] rank;
      if (Z_TCAM != 0) begin : z
        tcam_validation_table #(.BITS(BITS), .IMAGES(NAME)) ranks (
            .clk(clk), .sub_word(key[LOW+:BITS]), .present(present[s]), .read(looking_up), .rank(rank),
            .write(rebuilding), .swept(row[BITS-1:0]), .swept_present(swept_present), .swept_rank(swept_rank));
      end else begin : hp
        tcam_bit_position_table #(.BITS(BITS), .POSITION_BITS(POSITION_BITS < BITS ? POSITION_BITS : BITS), .IMAGES(NAME)) ranks (
            .clk(clk), .sub_word(key[LOW+:BITS]), .present(present[s]), .read(looking_up), .rank(rank),
            .write(rebuilding), .swept(row[BITS-1:0]), .swept_present(swept_present), .swept_rank(swept_rank));
      end

      wire [WORDS-1:0] words;
      tcam_block_ram #(
          .ROWS(1 << BITS), .ROW_BITS(BITS), .COLUMNS(WORDS), .IMAGE({NAME, Z_TCAM != 0 ? ".oat.mem" : ".apt.mem"})
      ) address_table (
          .clk(clk), .read(reading_tables), .read_row(rank), .read_data(words),
          .write(swept_present), .write_row(swept_rank), .write_data(swept_words));
      assign matching[s+1] = matching[s] & words;
    end
  endgenerate

  wire [WORDS-1:0] lines;
  tcam_delay #(.BITS(WORDS), .CYCLES(Z_TCAM != 0 ? 0 : 1)) anded (.clk(clk), .clear(1'b0), .in(matching[SLICES]), .out(lines));

  tcam_encoder #(.LINES(WORDS), .ADDRESS_BITS(WORD_BITS), .HIGHEST_WINS(HIGHEST_WINS)) encoder (
      .clk(clk), .lines(lines), .hit(hit), .address(word));
endmodule

`default_nettype wire
