`timescale 1ns / 1ps
`default_nettype none

// A block RAM with a write port and a registered read port. No design uses what it reads from a row in the cycle that writes it.
module tcam_block_ram #(
    parameter integer ROWS = 512,
    parameter integer ROW_BITS = 9,  // at least 1
    parameter integer COLUMNS = 64,
    parameter IMAGE = "ram.mem"
) (
    input  wire                clk,
    input  wire                read,
    input  wire [ROW_BITS-1:0] read_row,
    output reg  [ COLUMNS-1:0] read_data,
    input  wire                write,
    input  wire [ROW_BITS-1:0] write_row,
    input  wire [ COLUMNS-1:0] write_data
);
  (* ram_style = "block", ramstyle = "no_rw_check" *) reg [COLUMNS-1:0] memory[0:ROWS-1];
  initial $readmemb(IMAGE, memory);

  always @(posedge clk) begin
    if (read) read_data <= memory[read_row];
    if (write) memory[write_row] <= write_data;
  end
endmodule

`default_nettype wire
