`timescale 1ns / 1ps
`default_nettype none

// HP-TCAM (Z. Ullah, Jaiswal and Cheung) and Z-TCAM: the addresses are cut into layers, each with its own tables and encoder.
//
//   key -> [layer 0] -|>
//       -> [layer 1] -|> global priority encoder -|> result
module tcam_layered #(
    parameter integer DEPTH = 64,
    parameter integer WIDTH = 32,
    parameter integer ADDRESS_BITS = 6,
    parameter integer HIGHEST_WINS = 0,
    parameter integer ROW_BITS = 9,       // key bits in a sub-word; the last takes what is left
    parameter integer LAYER_WORDS = 64,   // the last layer takes what is left
    parameter integer Z_TCAM = 0,         // 0: bit position tables. 1: validation and address memories.
    parameter integer POSITION_BITS = 6,  // HP-TCAM: the low bits of a sub-word that pick a bit in a row of its bit position table
    parameter IMAGES = "images/"
) (
    input  wire                    clk,
    input  wire                    searching,
    input  wire [       WIDTH-1:0] search_key,
    input  wire                    updating,
    input  wire                    update_delete,
    input  wire [ADDRESS_BITS-1:0] update_address,
    input  wire [       WIDTH-1:0] update_value,
    input  wire [       WIDTH-1:0] update_care,
    input  wire                    sweeping,
    input  wire [    ROW_BITS-1:0] row,
    output reg                     hit,
    output reg  [ADDRESS_BITS-1:0] address
);
  localparam integer LAYERS = (DEPTH + LAYER_WORDS - 1) / LAYER_WORDS;
  localparam integer LAYER_BITS = LAYERS > 1 ? $clog2(LAYERS) : 1;
  `include "tcam_digits.vh"

  wire [LAYERS-1:0] layer_hit;
  wire [ADDRESS_BITS-1:0] layer_address[0:LAYERS-1];

  genvar l;
  generate
    for (l = 0; l < LAYERS; l = l + 1) begin : layers
      localparam integer START = l * LAYER_WORDS;
      localparam integer WORDS = l < LAYERS - 1 ? LAYER_WORDS : DEPTH - START;
      localparam integer WORD_BITS = WORDS > 1 ? $clog2(WORDS) : 1;

      // An address below START wraps round to more than WORDS.
      wire [ADDRESS_BITS:0] offset = {1'b0, update_address} - START[ADDRESS_BITS:0];
      wire selected = offset < WORDS[ADDRESS_BITS:0];
      reg was_selected = 1'b0;
      always @(posedge clk) if (updating) was_selected <= selected;

      wire [WORD_BITS-1:0] word;
      tcam_layer #(
          .WORDS(WORDS), .WIDTH(WIDTH), .WORD_BITS(WORD_BITS), .HIGHEST_WINS(HIGHEST_WINS), .ROW_BITS(ROW_BITS), .Z_TCAM(Z_TCAM),
          .POSITION_BITS(POSITION_BITS), .IMAGES({IMAGES, "layer", digits(l), "."})
      ) layer (
          .clk(clk), .searching(searching), .key(search_key),
          .updating(updating && selected), .update_delete(update_delete), .update_word(offset[WORD_BITS-1:0]),
          .update_value(update_value), .update_care(update_care), .sweeping(sweeping && was_selected), .row(row),
          .hit(layer_hit[l]), .word(word));
      assign layer_address[l] = START[ADDRESS_BITS-1:0] + {{ADDRESS_BITS - WORD_BITS{1'b0}}, word};
    end
  endgenerate

  wire any;
  wire [LAYER_BITS-1:0] best;
  tcam_encoder #(.LINES(LAYERS), .ADDRESS_BITS(LAYER_BITS), .HIGHEST_WINS(HIGHEST_WINS), .REGISTERED(0)) encoder (
      .clk(clk), .lines(layer_hit), .hit(any), .address(best));
  always @(posedge clk) {hit, address} <= {any, layer_address[best]};
endmodule

`default_nettype wire
