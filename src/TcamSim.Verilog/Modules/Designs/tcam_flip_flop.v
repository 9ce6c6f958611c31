`timescale 1ns / 1ps
`default_nettype none

// A TCAM in registers: a value and a care flip-flop for each digit, a valid bit and a comparator for each word.
//
//   key -> [value, care, comparator] x WIDTH -> AND -> priority encoder -|> result
module tcam_flip_flop #(
    parameter integer DEPTH = 64,
    parameter integer WIDTH = 32,
    parameter integer ADDRESS_BITS = 6,
    parameter integer HIGHEST_WINS = 0,
    parameter integer DURING_UPDATE = 1,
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
    input  wire                    busy,
    input  wire                    held_delete,
    input  wire [ADDRESS_BITS-1:0] held_address,
    input  wire [       WIDTH-1:0] held_value,
    input  wire [       WIDTH-1:0] held_care,
    output wire                    hit,
    output wire [ADDRESS_BITS-1:0] address
);
  wire [DEPTH-1:0] valid, matching, unused_ends, lines;

  tcam_flags #(.DEPTH(DEPTH), .ADDRESS_BITS(ADDRESS_BITS), .IMAGE({IMAGES, "valid.mem"})) valid_bits (
      .clk(clk), .write(updating), .address(update_address), .flag(!update_delete), .flags(valid));

  tcam_cells #(.DEPTH(DEPTH), .WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .IMAGE({IMAGES, "cells.mem"})) words (
      .clk(clk), .write(updating && !update_delete), .address(update_address), .value(update_value), .care(update_care),
      .compare(searching), .key(search_key), .matching(matching), .ends_in_x(unused_ends));

  // An update is never busy unless it was given more than its one cycle.
  tcam_shadow #(.DEPTH(DEPTH), .WIDTH(WIDTH), .ADDRESS_BITS(ADDRESS_BITS), .DURING_UPDATE(DURING_UPDATE)) shadow (
      .key(search_key), .busy(busy), .held_delete(held_delete), .held_address(held_address), .held_value(held_value),
      .held_care(held_care), .stored_lines(valid & matching), .lines(lines));

  tcam_encoder #(.LINES(DEPTH), .ADDRESS_BITS(ADDRESS_BITS), .HIGHEST_WINS(HIGHEST_WINS)) encoder (
      .clk(clk), .lines(lines), .hit(hit), .address(address));
endmodule

`default_nettype wire
