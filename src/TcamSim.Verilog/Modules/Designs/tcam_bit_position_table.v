`timescale 1ns / 1ps
`default_nettype none

// An HP-TCAM's way from a sub-word to its row. A row of the bit position table (BPT) has a last index, which is the number of ones in
// all earlier rows less one, and a presence bit for each of 2^POSITION_BITS sub-words. A sub-word's rank is the last index plus the
// ones up to its own.
module tcam_bit_position_table #(
    parameter integer BITS = 9,
    parameter integer POSITION_BITS = 6,  // 0 to BITS
    parameter IMAGES = "images/layer0000.slice0000"
) (
    input  wire            clk,
    input  wire [BITS-1:0] sub_word,
    input  wire            read,
    output wire            present,        // both in the next cycle
    output wire [BITS-1:0] rank,
    input  wire            write,
    input  wire [BITS-1:0] swept,
    input  wire            swept_present,
    input  wire [BITS-1:0] swept_rank
);
  localparam integer POSITIONS = 1 << POSITION_BITS;
  localparam integer LAST_POSITION = POSITIONS - 1;
  localparam integer ROW_BITS = BITS > POSITION_BITS ? BITS - POSITION_BITS : 1;
  localparam [BITS-1:0] POSITION = LAST_POSITION[BITS-1:0];

  // A row is gathered a bit a cycle, and written with its last bit.
  reg  [POSITIONS-1:0] gathered;
  wire [  POSITIONS:0] shifted = {swept_present, gathered};
  reg  [       BITS:0] held_index;
  wire [       BITS:0] new_index = (swept & POSITION) == 0 ? {1'b0, swept_rank} - 1'b1 : held_index;
  always @(posedge clk) if (write) {held_index, gathered} <= {new_index, shifted[POSITIONS:1]};

  wire [BITS-1:0] read_row = sub_word >> POSITION_BITS, write_row = swept >> POSITION_BITS;
  wire [BITS:0] last_index;
  wire [POSITIONS-1:0] bits;
  tcam_block_ram #(
      .ROWS(1 << BITS - POSITION_BITS), .ROW_BITS(ROW_BITS), .COLUMNS(BITS + 1 + POSITIONS), .IMAGE({IMAGES, ".bpt.mem"})
  ) bpt (
      .clk(clk), .read(read), .read_row(read_row[ROW_BITS-1:0]), .read_data({last_index, bits}),
      .write(write && (swept & POSITION) == POSITION), .write_row(write_row[ROW_BITS-1:0]), .write_data({new_index, shifted[POSITIONS:1]}));

  // Shifting out the later positions leaves the sub-word's own bit on top.
  reg [BITS-1:0] later_positions;
  always @(posedge clk) if (read) later_positions <= ~sub_word & POSITION;
  wire [POSITIONS-1:0] up_to_own = bits << later_positions;
  wire [BITS-1:0] ones;
  tcam_ones_counter #(.INPUTS(POSITIONS), .COUNT_BITS(BITS)) counter (.in(up_to_own), .count(ones));

  assign present = up_to_own[POSITIONS-1];
  assign rank = last_index[BITS-1:0] + ones;

  // The adder wraps, so it does without the index's sign.
  wire unused = |{last_index[BITS], shifted[0], read_row, write_row};
endmodule

`default_nettype wire
